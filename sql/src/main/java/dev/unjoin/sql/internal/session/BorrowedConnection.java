package dev.unjoin.sql.internal.session;

import dev.unjoin.spi.Transactions;
import java.sql.Connection;
import java.sql.SQLException;
import javax.sql.DataSource;

/** A connection that goes back to its pool with the settings it came with. */
public record BorrowedConnection(Connection connection, boolean autoCommit, boolean readOnly, int isolation) {
    public static BorrowedConnection from(DataSource dataSource) throws SQLException {
        Connection connection = dataSource.getConnection();
        try {
            return new BorrowedConnection(
                    connection,
                    connection.getAutoCommit(),
                    connection.isReadOnly(),
                    connection.getTransactionIsolation());
        } catch (SQLException failure) {
            connection.close();
            throw failure;
        }
    }

    public void giveBack(Transactions transactions) {
        try (Connection returned = connection) {
            transactions.endReading(returned);
            if (returned.getAutoCommit() != autoCommit) {
                returned.setAutoCommit(autoCommit);
            }
            if (returned.isReadOnly() != readOnly) {
                returned.setReadOnly(readOnly);
            }
            if (returned.getTransactionIsolation() != isolation) {
                returned.setTransactionIsolation(isolation);
            }
        } catch (SQLException ignored) {
            // A broken connection has nothing to restore, and its failure was reported when it broke.
        }
    }
}
