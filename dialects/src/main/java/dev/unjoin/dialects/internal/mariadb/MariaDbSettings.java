package dev.unjoin.dialects.internal.mariadb;

import dev.unjoin.dialects.internal.Rows;
import dev.unjoin.sql.internal.session.Session;
import java.sql.Connection;
import java.sql.SQLException;

/** Reads the catalog under the settings that the scripts run with, so that definitions mean the same there. */
final class MariaDbSettings {
    private MariaDbSettings() {}

    static <T> T reading(Connection connection, Session.JdbcFunction<Connection, T> work) throws SQLException {
        Rows.execute(
                connection,
                "set @unjoin_mode = @@sql_mode, @unjoin_zone = @@time_zone, @unjoin_quote = @@sql_quote_show_create");
        Rows.execute(connection, "set session sql_mode = '', time_zone = '+00:00', sql_quote_show_create = on");
        try {
            return work.apply(connection);
        } finally {
            Rows.execute(
                    connection,
                    "set session sql_mode = @unjoin_mode, time_zone = @unjoin_zone, sql_quote_show_create = @unjoin_quote");
        }
    }
}
