package dev.unjoin.analyzer.internal.features;

import java.util.List;

/**
 * What counts as one: a row of a table in the design.
 *
 * @param key empty for a row of the source
 */
public record Grain(String name, List<String> key) {}
