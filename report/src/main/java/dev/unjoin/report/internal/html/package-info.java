@NullMarked
package dev.unjoin.report.internal.html;

import org.jspecify.annotations.NullMarked;
