package dev.unjoin.spi;

import dev.unjoin.model.TableName;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jooq.DSLContext;
import org.jooq.Name;
import org.jooq.QueryPart;
import org.jooq.impl.CustomQueryPart;
import org.jooq.impl.DSL;

/** Makes the parts of a script, and renders them for people to read. */
public final class SqlText {
    private final DSLContext renderer;
    private final Predicate<String> needsQuotes;

    public SqlText(DSLContext renderer, Predicate<String> needsQuotes) {
        this.renderer = renderer;
        this.needsQuotes = needsQuotes;
    }

    /**
     * Fills a jOOQ template. A {@link TableName} becomes a name, a string or number a literal, a list its items with
     * commas between, and a jOOQ part stays as it is. Lines inside parentheses are indented when rendered.
     */
    public QueryPart of(String template, Object... parts) {
        return DSL.sql(template, Stream.of(parts).map(this::part).toArray(QueryPart[]::new));
    }

    /** The parts with fixed SQL, such as {@code " and "}, between them. */
    public QueryPart join(String separator, List<?> parts) {
        List<QueryPart> items = parts.stream().map(this::part).toList();
        return CustomQueryPart.of(context -> {
            for (int index = 0; index < items.size(); index++) {
                context.sql(index == 0 ? "" : separator, true).visit(items.get(index));
            }
        });
    }

    /** SQL text from the catalog, such as a type, safe from templating. */
    public static QueryPart verbatim(String text) {
        return CustomQueryPart.of(context -> context.sql(text, true));
    }

    public Name name(String... parts) {
        return DSL.name(Stream.of(parts)
                .map(part -> needsQuotes.test(part) ? DSL.quotedName(part) : DSL.unquotedName(part))
                .toArray(Name[]::new));
    }

    public Name name(TableName table) {
        return name(table.parts().toArray(String[]::new));
    }

    public List<Name> names(List<String> columns) {
        return columns.stream().map(this::name).toList();
    }

    /** The part as it is, with values inlined. */
    public String render(QueryPart part) {
        return renderer.renderInlined(part);
    }

    private QueryPart part(Object value) {
        if (value instanceof QueryPart ready) {
            return ready;
        }
        if (value instanceof TableName table) {
            return name(table);
        }
        return value instanceof List<?> list ? join(", ", list) : DSL.inline(value);
    }
}
