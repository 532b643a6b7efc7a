package dev.unjoin.sql.internal.catalog;

import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An index as JDBC metadata describes it.
 *
 * @param condition that of a partial index, or null
 */
public record JdbcIndex(
        String name, boolean unique, @Nullable String condition, List<Part> parts) {
    /** A column, or an expression as far as the driver tells it. */
    public record Part(String name, boolean descending) {}

    /** In the order of their names; none where the driver cannot list them. */
    public static List<JdbcIndex> read(Connection connection, MetadataScope scope) throws SQLException {
        Map<String, JdbcIndex> indexes = new TreeMap<>();
        try (ResultSet row =
                connection.getMetaData().getIndexInfo(scope.catalog(), scope.schema(), scope.table(), false, true)) {
            while (row.next()) {
                if (row.getShort("TYPE") != DatabaseMetaData.tableIndexStatistic) {
                    Part part = new Part(
                            String.valueOf(row.getString("COLUMN_NAME")), "D".equals(row.getString("ASC_OR_DESC")));
                    JdbcIndex index = new JdbcIndex(
                            row.getString("INDEX_NAME"),
                            !row.getBoolean("NON_UNIQUE"),
                            row.getString("FILTER_CONDITION"),
                            List.of(part));
                    indexes.merge(index.name(), index, JdbcIndex::followedBy);
                }
            }
        } catch (SQLFeatureNotSupportedException noIndexes) {
            return List.of();
        }
        return List.copyOf(indexes.values());
    }

    public List<String> columns() {
        return parts.stream().map(Part::name).toList();
    }

    private JdbcIndex followedBy(JdbcIndex next) {
        return new JdbcIndex(
                name,
                unique,
                condition,
                Stream.concat(parts.stream(), next.parts.stream()).toList());
    }
}
