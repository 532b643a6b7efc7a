package dev.unjoin.dialects.internal.sqlite;

import dev.unjoin.dialects.internal.Rows;
import dev.unjoin.spi.Transactions;
import java.sql.Connection;
import java.sql.SQLException;

/** One read transaction, with writes switched off while it lasts. */
final class SqliteTransactions implements Transactions {
    /** Marks a connection on which writes were enabled, so that they are enabled again afterwards. */
    private static final String MARK = "unjoin_was_writable";

    @Override
    public boolean beginReading(Connection connection) throws SQLException {
        connection.setAutoCommit(false);
        if (Rows.query(connection, "pragma query_only", row -> row.getBoolean(1))
                .contains(false)) {
            Rows.execute(connection, "savepoint " + MARK);
            Rows.execute(connection, "pragma query_only = on");
        }
        return true;
    }

    @Override
    public void endReading(Connection connection) throws SQLException {
        if (releaseMark(connection)) {
            Rows.execute(connection, "pragma query_only = off");
        }
        Transactions.super.endReading(connection);
    }

    private static boolean releaseMark(Connection connection) {
        try {
            Rows.execute(connection, "release " + MARK);
            return true;
        } catch (SQLException absent) {
            return false;
        }
    }
}
