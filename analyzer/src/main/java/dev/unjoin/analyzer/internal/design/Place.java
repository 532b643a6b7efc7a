package dev.unjoin.analyzer.internal.design;

import org.jspecify.annotations.Nullable;

/**
 * One table for one column.
 *
 * @param passedOver the table below it with the most evidence for the column, if any has some
 */
record Place(ScoredHome table, double score, @Nullable ScoredHome passedOver) {}
