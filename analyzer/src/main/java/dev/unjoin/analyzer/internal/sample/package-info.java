/** Sampled rows in memory. They refute dependencies and never prove one. */
@NullMarked
package dev.unjoin.analyzer.internal.sample;

import org.jspecify.annotations.NullMarked;
