package dev.unjoin.dialects.internal.duckdb;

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

/** Lists on DuckDB. */
final class DuckDbNesting implements NestingDialect {
    @Override
    public Optional<QueryPart> anyValue(SqlText sql, QueryPart value) {
        return Optional.of(sql.of("any_value({0})", value));
    }

    @Override
    public String labelType() {
        return "VARCHAR";
    }

    @Override
    public Optional<SourceColumn> element(SourceColumn list, ListFormat format) {
        if (format.form() == ListFormat.Form.ARRAY) {
            return ListElements.ofArray(list);
        }
        return Optional.of(ListElements.text(list, "VARCHAR", Equality.EXACT))
                .filter(element ->
                        CommonType.isText(list) || (list.declaredType().equals("JSON") && format.isJson()));
    }

    @Override
    public QueryPart elements(SqlText sql, QueryPart cell, SourceColumn list, ListFormat format) {
        QueryPart pieces = switch (format.form()) {
            case ARRAY -> cell;
            case TEXT -> sql.of("string_split({0}, {1})", cell, format.delimiter());
            case JSON_STRINGS, JSON_VALUES ->
                sql.of(
                        "{0}(case when json_valid({1}) then {1} end, '$[*]')",
                        DSL.unquotedName(
                                format.form() == ListFormat.Form.JSON_STRINGS ? "json_extract_string" : "json_extract"),
                        cell);
        };
        String element = switch (format.form()) {
            case ARRAY, JSON_STRINGS -> "unnest({0})";
            case TEXT -> "trim(unnest({0}), ' ')";
            case JSON_VALUES -> "cast(unnest({0}) as varchar)";
        };
        return sql.of(
                "lateral (\nselect {0} as element,\ngenerate_subscripts({1}, 1) as place) e",
                sql.of(element, pieces), pieces);
    }

    @Override
    public QueryPart gather(SqlText sql, QueryPart element, QueryPart place, SourceColumn list, ListFormat format) {
        return switch (format.form()) {
            case ARRAY -> sql.of("list({0} order by {1})", element, place);
            case TEXT -> sql.of("string_agg({0}, {2} order by {1})", element, place, format.separator());
            case JSON_STRINGS ->
                sql.of(
                        "'[' || string_agg(cast(to_json({0}) as varchar), {2} order by {1}) || ']'",
                        element, place, format.separator());
            case JSON_VALUES ->
                sql.of("'[' || string_agg({0}, {2} order by {1}) || ']'", element, place, format.separator());
        };
    }
}
