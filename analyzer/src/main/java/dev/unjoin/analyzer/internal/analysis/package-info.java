/** The steps of one analysis: sample, choose a design, prove it, learn from failed proofs. */
@NullMarked
package dev.unjoin.analyzer.internal.analysis;

import org.jspecify.annotations.NullMarked;
