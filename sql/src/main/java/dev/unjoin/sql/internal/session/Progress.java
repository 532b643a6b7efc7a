package dev.unjoin.sql.internal.session;

import java.time.Duration;

/** Hears of statements as they run, possibly from several threads. */
public interface Progress {
    Progress SILENT = new Progress() {};

    /** The purpose is a few words on why the statement is sent. */
    default void started(String purpose) {}

    default void finished(String sql, Duration time) {}
}
