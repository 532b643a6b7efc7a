package dev.unjoin.analyzer.internal.features;

import java.util.List;

/**
 * The way from values to the anchor.
 *
 * @param counted each value is taken once for each of these
 * @param levels where the values are aggregated on the way, finest first
 */
public record Route(Grain counted, List<Grain> levels) {}
