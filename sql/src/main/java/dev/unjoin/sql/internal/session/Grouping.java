package dev.unjoin.sql.internal.session;

/** The faster way to find a count's groups. It is a hint for an engine whose planner misjudges their number. */
public enum Grouping {
    HASH,
    SORT
}
