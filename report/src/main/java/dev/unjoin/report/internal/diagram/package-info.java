@NullMarked
package dev.unjoin.report.internal.diagram;

import org.jspecify.annotations.NullMarked;
