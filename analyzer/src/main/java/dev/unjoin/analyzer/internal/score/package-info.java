/** Scores as weighted sums of named signals, and the fitted weights. */
@NullMarked
package dev.unjoin.analyzer.internal.score;

import org.jspecify.annotations.NullMarked;
