package dev.unjoin.analyzer.internal.score;

import java.util.List;

/** What a table withholds. Other signals must then count for more, so each weight has a correction for it. */
public enum Handicap {
    /** The column names say nothing. */
    NO_NAMES,
    /** No value may leave the database. */
    NO_SAMPLE;

    /** In the order of the weights file's columns. */
    public static final List<Handicap> ALL = List.of(values());
}
