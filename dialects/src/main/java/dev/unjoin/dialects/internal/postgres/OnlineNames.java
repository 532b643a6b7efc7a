package dev.unjoin.dialects.internal.postgres;

import dev.unjoin.model.TableName;

/**
 * The names of what an online split creates beside the source. Those that start as the state's does go when the split
 * ends. The writable view needs the others for good.
 *
 * @param lastingPrefix differs for each design, so that a later table of the source's name can be split too
 */
record OnlineNames(TableName state, String lastingPrefix) {
    /** The trigger by which a writable view is known. */
    static final String WRITE_TRIGGER = "unjoin_write";

    /** Keys that were written: for the table numbered 0 the source's own, and otherwise an entity's. */
    TableName log(int table) {
        return working(table == 0 ? "log" : "log_" + table);
    }

    /** The function that fills {@link #log}. */
    TableName logger(int table) {
        return working("logger_" + table);
    }

    TableName truncations() {
        return working("truncations");
    }

    /** Keys of rows that are out of the copy, each with the reason if it could not be put back. */
    TableName pending() {
        return working("pending");
    }

    /** The last key that the backfill has passed, and the last that it must. */
    TableName bounds() {
        return working("bounds");
    }

    /** What running statements have done through the view. */
    TableName touched() {
        return lasting("touched");
    }

    TableName digest() {
        return lasting("digest");
    }

    TableName working(String suffix) {
        return beside(state.name() + "_" + suffix);
    }

    TableName lasting(String suffix) {
        return beside(lastingPrefix + "_" + suffix);
    }

    private TableName beside(String name) {
        return new TableName(null, state.schema(), name);
    }
}
