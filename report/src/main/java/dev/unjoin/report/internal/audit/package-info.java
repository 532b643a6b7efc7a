@NullMarked
package dev.unjoin.report.internal.audit;

import org.jspecify.annotations.NullMarked;
