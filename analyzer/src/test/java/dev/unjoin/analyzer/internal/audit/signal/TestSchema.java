package dev.unjoin.analyzer.internal.audit.signal;

import dev.unjoin.analyzer.internal.audit.ColumnProfile;
import dev.unjoin.analyzer.internal.audit.Endpoint;
import dev.unjoin.analyzer.internal.audit.LinkCandidate;
import dev.unjoin.analyzer.internal.audit.NamedColumn;
import dev.unjoin.analyzer.internal.audit.NamedSchema;
import dev.unjoin.analyzer.internal.audit.TableProfile;
import dev.unjoin.model.Column;
import dev.unjoin.model.ColumnKind;
import dev.unjoin.model.TableName;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalLong;

/** Profiles of a few tables, and the candidates among them, without a database. */
final class TestSchema {
    static final NamedSchema SCHEMA = new NamedSchema(List.of(
            table(
                    "users",
                    50,
                    numbers("id", 50, 1, 50),
                    nullable(numbers("parent_id", 9, 1, 20)),
                    text("name", 50, 60)),
            table("user_profile", 20, numbers("user_id", 20, 1, 40), decimals("rating", 20)),
            table("airports", 40, text("faa", 40, 3), text("comment", 40, 9)),
            table("grades", 4, text("label", 4, 5), numbers("points", 4, 1, 4)),
            table("order_status", 5, numbers("id", 5, 1, 5)),
            table("products", 2000, numbers("product_id", 2000, 5000, 90_000), numbers("shelf", 2000, 1, 2000)),
            table(
                    "orders",
                    900,
                    numbers("order_id", 900, 1, 900),
                    numbers("user_id", 50, 1, 50),
                    numbers("billing_user_id", 5, 1, 5),
                    numbers("status_id", 5, 1, 5),
                    numbers("created_by", 9, 1, 9),
                    numbers("league_id", 9, 1, 9),
                    numbers("sort_order", 9, 1, 9),
                    numbers("users", 9, 1, 9),
                    numbers("product_id", 3, 5000, 80_000),
                    text("origin", 12, 3),
                    text("city_name", 4, 5)),
            table("order_product", 900, numbers("order_id", 900, 1, 900), numbers("product_id", 70, 5000, 80_000)),
            table(
                    "order_line",
                    3000,
                    numbers("order_id", 900, 1, 900),
                    numbers("line_no", 9, 1, 9),
                    numbers("product_id", 70, 5000, 80_000),
                    numbers("user_id", 50, 1, 50)),
            table(
                    "returns",
                    80,
                    numbers("id", 80, 1, 80),
                    numbers("order_id", 60, 1, 900),
                    numbers("product_id", 40, 5000, 80_000)),
            table("user_product", 99, numbers("user_id", 50, 1, 50), numbers("product_id", 70, 5000, 80_000)),
            table("shelves", 60, numbers("zone_no", 6, 1, 6), numbers("id", 10, 1, 10)),
            table("shelves_history", 90, numbers("zone_no", 6, 1, 6), numbers("shelf_id", 10, 1, 10)),
            table(
                    "moves",
                    60,
                    numbers("zone_no", 6, 1, 6),
                    numbers("id", 60, 1, 60),
                    numbers("shelf_id", 9, 1, 9),
                    numbers("to_zone_no", 6, 1, 6),
                    numbers("to_id", 9, 1, 9),
                    numbers("shlf_id", 9, 1, 9),
                    numbers("bay_id", 9, 1, 9))));

    private TestSchema() {}

    /** Given as {@code table.column}. */
    static NamedColumn column(String name) {
        return columns(name).get(0);
    }

    /** Given as {@code table.a,b}. */
    static List<NamedColumn> columns(String names) {
        String[] parts = names.split("\\.", -1);
        return SCHEMA.columnsOf(new Endpoint(parts[0], List.of(parts[1].split(",", -1))));
    }

    /** As it would be if every value were found. */
    static LinkCandidate link(String column, String key) {
        return LinkCandidate.of(SCHEMA, column(column), column(key));
    }

    private static TableProfile table(String name, long rows, ColumnProfile... columns) {
        return new TableProfile(name, new TableName(null, null, name), rows, List.of(columns), List.of(), List.of());
    }

    private static ColumnProfile numbers(String name, long values, double least, double greatest) {
        return new ColumnProfile(
                new Column(name, "int", ColumnKind.INTEGER, 0, 0),
                OptionalLong.of(values),
                greatest - least + 1,
                OptionalDouble.of(least),
                0,
                false);
    }

    private static ColumnProfile decimals(String name, long values) {
        return new ColumnProfile(
                new Column(name, "numeric", ColumnKind.DECIMAL, 0, 0),
                OptionalLong.of(values),
                0,
                OptionalDouble.empty(),
                0,
                false);
    }

    private static ColumnProfile text(String name, long values, int length) {
        return new ColumnProfile(
                new Column(name, "text", ColumnKind.TEXT, 0, 0),
                OptionalLong.of(values),
                0,
                OptionalDouble.empty(),
                length,
                false);
    }

    private static ColumnProfile nullable(ColumnProfile column) {
        return new ColumnProfile(
                new Column(column.name(), "int", ColumnKind.INTEGER, 1, 0),
                column.values(),
                column.width(),
                column.least(),
                0,
                false);
    }
}
