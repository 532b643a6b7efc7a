package dev.unjoin.dialects.internal.mariadb;

import dev.unjoin.analyzer.internal.shape.ListFormat;
import dev.unjoin.spi.SourceColumn;
import dev.unjoin.spi.SqlText;
import dev.unjoin.sql.internal.ddl.CommonType;
import dev.unjoin.sql.internal.migration.NestingDialect;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jooq.QueryPart;

/** Lists on MariaDB 10.6 and later, where JSON_TABLE takes them apart. */
final class MariaDbNesting implements NestingDialect {
    private static final Pattern INTEGER = Pattern.compile("(tiny|small|medium|big)?int(\\(\\d+\\))?");
    private static final Pattern DECIMAL = Pattern.compile("decimal\\(\\d+,\\d+\\)");
    private static final String CHARACTER_SET = " character set ";

    @Override
    public boolean canCastTo(SourceColumn column) {
        return CommonType.isText(column)
                || INTEGER.matcher(column.declaredType()).matches()
                || DECIMAL.matcher(column.declaredType()).matches();
    }

    @Override
    public QueryPart cast(SqlText sql, QueryPart value, SourceColumn column) {
        String type = column.declaredType();
        if (!CommonType.isText(column)) {
            return sql.of(
                    "cast({0} as {1})",
                    value, SqlText.verbatim(INTEGER.matcher(type).matches() ? "signed" : type));
        }
        return sql.of(
                "(convert({0} using {1}) collate {2})",
                value,
                SqlText.verbatim(type.substring(type.indexOf(CHARACTER_SET) + CHARACTER_SET.length())),
                SqlText.verbatim(String.valueOf(column.collation())));
    }

    /** A cast has one integer type and one text type, and a subquery gives text for an enum. */
    @Override
    public boolean keepsTypes() {
        return false;
    }

    @Override
    public String labelType() {
        return "varchar(255) character set utf8mb4 collate utf8mb4_nopad_bin";
    }

    @Override
    public Optional<SourceColumn> element(SourceColumn list, ListFormat format) {
        return Optional.of(list).filter(column -> CommonType.isText(column) && format.form() != ListFormat.Form.ARRAY);
    }

    @Override
    public QueryPart elements(SqlText sql, QueryPart cell, SourceColumn list, ListFormat format) {
        QueryPart text = sql.of("convert({0} using utf8mb4)", cell);
        QueryPart array = format.isJson()
                ? sql.of("if(json_valid({0}), {0}, null)", text)
                : sql.of("concat('[', replace(json_quote({0}), {1}, '\",\"'), ']')", text, format.delimiter());
        return sql.of(
                "json_table({0}, '$[*]'\ncolumns (place for ordinality, element {1} path '$')) e",
                array,
                SqlText.verbatim(
                        format.form() == ListFormat.Form.JSON_VALUES ? "json" : "longtext character set utf8mb4"));
    }

    @Override
    public QueryPart elementValue(SqlText sql, ListFormat format) {
        return sql.of(format.isJson() ? "e.element" : "trim(e.element)");
    }

    @Override
    public QueryPart gather(SqlText sql, QueryPart element, QueryPart place, SourceColumn list, ListFormat format) {
        QueryPart text = sql.of("convert({0} using utf8mb4)", element);
        QueryPart joined = sql.of(
                "group_concat({0} order by {1} separator {2})",
                format.form() == ListFormat.Form.JSON_STRINGS ? sql.of("json_quote({0})", text) : text,
                place,
                format.separator());
        return format.isJson() ? sql.of("concat('[', {0}, ']')", joined) : joined;
    }
}
