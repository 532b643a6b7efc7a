package dev.unjoin.analyzer.internal.features;

import java.util.List;
import java.util.Optional;

/**
 * One aggregated column of the result.
 *
 * @param name says how it is made, and may be too long for an engine
 * @param column empty where rows are counted
 * @param aggregates one for each level of the route, then one for the anchor
 */
public record Feature(String name, Optional<String> column, Route route, List<Aggregate> aggregates) {}
