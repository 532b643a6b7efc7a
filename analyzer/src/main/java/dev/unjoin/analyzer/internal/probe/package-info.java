/** The questions that the analyzer asks of a table, and their answers. */
@NullMarked
package dev.unjoin.analyzer.internal.probe;

import org.jspecify.annotations.NullMarked;
