package dev.unjoin.analyzer.internal.design;

import dev.unjoin.analyzer.internal.relation.ColumnSet;
import dev.unjoin.model.Options;
import java.util.List;

/**
 * What the user has decided.
 *
 * @param key the row key; empty to search for one
 * @param splits determinants to split off
 * @param keep columns that stay in the row-level table
 */
public record UserConstraints(ColumnSet key, List<ColumnSet> splits, ColumnSet keep, Options options) {}
