@NullMarked
package dev.unjoin.report.internal;

import org.jspecify.annotations.NullMarked;
