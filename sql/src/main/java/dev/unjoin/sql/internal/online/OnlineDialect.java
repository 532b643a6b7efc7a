package dev.unjoin.sql.internal.online;

import dev.unjoin.model.Notice;
import dev.unjoin.model.TableName;
import dev.unjoin.spi.SourceTable;
import dev.unjoin.sql.internal.migration.PlannedTables;
import dev.unjoin.sql.internal.session.Session;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** All that an online split needs to know about an engine. {@link OnlineSplitter} decides what runs when. */
public interface OnlineDialect {
    /** A catch-up stops placing rows once so many break the design. */
    int MOST_CONFLICTS = 100;

    /** What to do about a script that failed. */
    enum Remedy {
        /** It gave way to the application, and changed nothing. */
        TRY_AGAIN,
        /** Something happened since the verification that the log does not settle. */
        VERIFY_AGAIN,
        NONE
    }

    /** Fails for a table that cannot be split online under any design. */
    void requireSplittable(Connection connection, SourceTable source) throws SQLException;

    /** Writes every script of the split, or fails for a design that cannot work. */
    OnlinePlan plan(Session session, PlannedTables tables, TableName stateTable);

    /** Empty where the table does not exist. */
    Map<String, String> readState(Connection connection, TableName source, TableName stateTable) throws SQLException;

    void addToState(Connection connection, TableName stateTable, Map<String, String> facts) throws SQLException;

    /** Whether the name is that of a writable view which a split has left. */
    boolean isWritableView(Connection connection, TableName source) throws SQLException;

    /**
     * Keeps other runs off the table until {@link #release}, or until the connection ends.
     *
     * @return empty if it worked, else a sentence on who holds the table
     */
    Optional<String> claim(Connection connection, TableName stateTable) throws SQLException;

    void release(Connection connection, TableName stateTable) throws SQLException;

    /**
     * Gives the next script its parameters.
     *
     * @param limit the most log entries that a catch-up takes
     */
    void configure(Connection connection, OnlineChoices choices, long limit) throws SQLException;

    /** Before the connection goes back to its pool. */
    void unconfigure(Connection connection) throws SQLException;

    /** That of the slowest replica, or zero. Empty if this user may not see it. */
    Optional<Duration> replicaLag(Connection connection) throws SQLException;

    /** What a view cannot do, with the statements that the application was seen to send. */
    List<Notice> viewLimits(Connection connection, TableName source) throws SQLException;

    Remedy remedy(SQLException failure);
}
