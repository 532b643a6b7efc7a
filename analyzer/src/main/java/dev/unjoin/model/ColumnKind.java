package dev.unjoin.model;

/** The broad family of a column's type. */
public enum ColumnKind {
    /** Whole numbers, including decimals declared with scale 0. */
    INTEGER,
    /** Fixed-point and floating-point numbers. */
    DECIMAL,
    TEXT,
    BOOLEAN,
    DATE,
    /** Timestamps and times of day. */
    TIMESTAMP,
    UUID,
    /** Documents, arrays, binaries, intervals, geometries and the like. */
    OTHER
}
