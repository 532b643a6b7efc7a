package dev.unjoin.model;

/**
 * A column of the source.
 *
 * @param type as the engine declares it
 * @param nulls the exact number of rows in which it is NULL
 * @param estimatedBytes mean length of its values as text in the sample; 0 without a sample
 */
public record Column(String name, String type, ColumnKind kind, long nulls, double estimatedBytes) {}
