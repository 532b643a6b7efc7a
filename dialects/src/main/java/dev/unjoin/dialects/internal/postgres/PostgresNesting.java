package dev.unjoin.dialects.internal.postgres;

import dev.unjoin.analyzer.internal.shape.ListFormat;
import dev.unjoin.dialects.internal.ListElements;
import dev.unjoin.spi.Equality;
import dev.unjoin.spi.SourceColumn;
import dev.unjoin.spi.SqlText;
import dev.unjoin.sql.internal.ddl.CommonType;
import dev.unjoin.sql.internal.migration.NestingDialect;
import java.util.Optional;
import org.jooq.QueryPart;
import org.jooq.impl.DSL;

/** Lists on PostgreSQL. */
final class PostgresNesting implements NestingDialect {
    private static final String STRING =
            "\"([^\"\\\\\\x01-\\x1f]|\\\\([\"\\\\/bfnrt]|u(?!0000|[dD][89a-fA-F])[0-9a-fA-F]{4}"
                    + "|u[dD][89abAB][0-9a-fA-F]{2}\\\\u[dD][c-fC-F][0-9a-fA-F]{2}))*\"";
    private static final String SCALAR =
            "(" + STRING + "|-?(0|[1-9][0-9]*)(\\.[0-9]+)?([eE][-+]?[0-9]+)?|true|false|null)";
    private static final String BLANK = "[ \\t\\r\\n]*";
    private static final String ITEM = "(" + SCALAR + "|\\{" + several(STRING + BLANK + ":" + BLANK + SCALAR) + "\\})";

    /** Before version 16, a cast is the only other test of JSON, and it fails the statement. */
    private static final String FLAT_JSON_ARRAY = "^" + BLANK + "\\[" + several(ITEM) + "\\]" + BLANK + "$";

    private static String several(String item) {
        return BLANK + "(" + item + BLANK + "(," + BLANK + item + BLANK + ")*)?";
    }

    @Override
    public String labelType() {
        return "text";
    }

    @Override
    public Optional<SourceColumn> element(SourceColumn list, ListFormat format) {
        boolean json = list.declaredType().matches("jsonb?");
        if (format.form() == ListFormat.Form.ARRAY) {
            return ListElements.ofArray(list);
        }
        return Optional.of(ListElements.text(list, "text", Equality.EXACT))
                .filter(element -> CommonType.isText(list) || (json && format.isJson()));
    }

    @Override
    public QueryPart elements(SqlText sql, QueryPart cell, SourceColumn list, ListFormat format) {
        return switch (format.form()) {
            // In FROM, unnest would take an element of a composite type apart.
            case ARRAY ->
                sql.of(
                        "lateral (select unnest({0}) as element, generate_series(1, cardinality({0})) as place) e",
                        cell);
            case TEXT ->
                sql.of(
                        "lateral (\nselect btrim(piece) as element, place\nfrom unnest(string_to_array({0} collate \"C\", {1})) with ordinality p (piece, place)) e",
                        cell, format.delimiter());
            case JSON_STRINGS, JSON_VALUES ->
                sql.of(
                        "lateral (\nselect cast(piece as text) as element, place\nfrom {0}(case when {1} then cast({2} as json) end) with ordinality p (piece, place)) e",
                        DSL.unquotedName(
                                format.form() == ListFormat.Form.JSON_STRINGS
                                        ? "json_array_elements_text"
                                        : "json_array_elements"),
                        CommonType.isText(list)
                                ? sql.of("{0} collate \"C\" ~ {1}", cell, FLAT_JSON_ARRAY)
                                : sql.of("json_typeof(cast({0} as json)) = 'array'", cell),
                        cell);
        };
    }

    @Override
    public QueryPart gather(SqlText sql, QueryPart element, QueryPart place, SourceColumn list, ListFormat format) {
        return switch (format.form()) {
            case ARRAY -> sql.of("array_agg({0} order by {1})", element, place);
            case TEXT -> sql.of("string_agg({0}, {2} order by {1})", element, place, format.separator());
            case JSON_STRINGS ->
                sql.of(
                        "'[' || string_agg(cast(to_json({0}) as text), {2} order by {1}) || ']'",
                        element, place, format.separator());
            case JSON_VALUES ->
                sql.of("'[' || string_agg({0}, {2} order by {1}) || ']'", element, place, format.separator());
        };
    }
}
