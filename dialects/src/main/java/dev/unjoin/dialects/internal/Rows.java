package dev.unjoin.dialects.internal;

import dev.unjoin.spi.SqlText;
import java.io.UncheckedIOException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jooq.DSLContext;
import org.jooq.Query;
import org.jooq.QueryPart;
import org.jspecify.annotations.Nullable;

/** Runs the fixed statements that adapters send to their engine's catalog. */
public final class Rows {
    /** Reads the current row. */
    public interface Mapper<T> {
        T map(ResultSet row) throws SQLException;
    }

    private Rows() {}

    /** Names reach the server as bind values, never as part of the text. */
    public static <T> List<T> query(Connection connection, String sql, Mapper<T> mapper, @Nullable String... values)
            throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(sql)) {
            for (int index = 0; index < values.length; index++) {
                statement.setString(index + 1, values[index]);
            }
            return all(statement.executeQuery(), mapper);
        }
    }

    /** For a statement that names a table, which no bind value can. */
    public static <T> List<T> query(Connection connection, DSLContext renderer, Query query, Mapper<T> mapper)
            throws SQLException {
        try (Statement statement = connection.createStatement()) {
            return all(statement.executeQuery(renderer.renderInlined(query)), mapper);
        } catch (UncheckedIOException unreachable) {
            // A driver that uses HTTP connects only now, and may not wrap the failure.
            throw new SQLException(unreachable.getMessage(), "08001", unreachable);
        }
    }

    /** The values of a script's one-column query, in order. */
    public static List<String> lines(Connection connection, SqlText sql, QueryPart query) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            return all(statement.executeQuery(sql.render(sql.of("{0}\norder by 1", query))), row -> row.getString(1));
        }
    }

    private static <T> List<T> all(ResultSet result, Mapper<T> mapper) throws SQLException {
        List<T> rows = new ArrayList<>();
        try (ResultSet row = result) {
            while (row.next()) {
                rows.add(mapper.map(row));
            }
        }
        return rows;
    }

    public static void execute(Connection connection, String sql) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.execute(sql);
        }
    }

    /** An array column as strings; empty for NULL. */
    public static List<String> strings(ResultSet row, String column) throws SQLException {
        java.sql.Array array = row.getArray(column);
        return array == null
                ? List.of()
                : Arrays.stream((Object[]) array.getArray())
                        .map(String::valueOf)
                        .toList();
    }
}
