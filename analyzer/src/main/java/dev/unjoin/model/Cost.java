package dev.unjoin.model;

/**
 * What a result cost the database.
 *
 * @param statements those that read table data; catalog look-ups are not counted
 * @param rowsFetched rows of values that left the database; counts are not rows
 * @param cachedStatements statements answered from the count cache and not sent
 */
public record Cost(long statements, long rowsFetched, long millis, long cachedStatements) {}
