package dev.unjoin.dialects.internal.generic;

import dev.unjoin.analyzer.internal.text.Message;
import dev.unjoin.model.ErrorCode;
import dev.unjoin.spi.SqlText;
import java.sql.DatabaseMetaData;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jooq.Configuration;
import org.jooq.Context;
import org.jooq.DSLContext;
import org.jooq.Field;
import org.jooq.Name;
import org.jooq.QueryPart;
import org.jooq.SQLDialect;
import org.jooq.Select;
import org.jooq.VisitContext;
import org.jooq.VisitListener;
import org.jooq.conf.RenderOptionalKeyword;
import org.jooq.conf.Settings;
import org.jooq.impl.CustomField;
import org.jooq.impl.DSL;
import org.jooq.impl.DefaultConfiguration;
import org.jooq.impl.QOM;
import org.jooq.impl.SQLDataType;

/** Makes jOOQ's standard SQL quote names and limit rows in one engine's way. */
public final class GenericRenderer {
    private final Flavor flavor;
    private final String quote;

    private GenericRenderer(Flavor flavor, String quote) {
        this.flavor = flavor;
        this.quote = quote;
    }

    /** The arguments are what {@link DatabaseMetaData} says. */
    public static DSLContext of(String product, int majorVersion, String quote) {
        GenericRenderer renderer = new GenericRenderer(Flavor.of(product, majorVersion, quote), quote.strip());
        Configuration configuration = new DefaultConfiguration()
                .set(SQLDialect.DEFAULT)
                .set(new Settings()
                        .withRenderOptionalAsKeywordForFieldAliases(RenderOptionalKeyword.ON)
                        .withRenderOptionalAsKeywordForTableAliases(RenderOptionalKeyword.OFF))
                .set(VisitListener.onVisitStart(renderer::rewrite));
        configuration.data(Flavor.class, renderer.flavor);
        return DSL.using(configuration);
    }

    /** An adapter holds no state, so an expression learns its engine only when it is rendered. */
    static Field<?> byFlavor(Function<Flavor, Field<?>> expression) {
        return part(context -> context.visit(expression.apply(
                context.configuration().data(Flavor.class) instanceof Flavor known ? known : Flavor.STANDARD)));
    }

    static Flavor flavorOf(SqlText sql) {
        return Flavor.valueOf(sql.render(byFlavor(flavor -> DSL.field(flavor.name()))));
    }

    private void rewrite(VisitContext visit) {
        if (visit.queryPart() instanceof Name name
                && !name.qualified()
                && !name.empty()
                && (name.quoted() == Name.Quoted.QUOTED || name.quoted() == Name.Quoted.DEFAULT)
                && !quote.equals("\"")) {
            visit.queryPart(part(context -> context.sql(quoted(name.last()), true)));
        } else if (visit.queryPart() instanceof Select<?> select && hasTooManyDistinctCounts(select)) {
            visit.queryPart(oneSelectForEachCount(select));
        } else if (visit.queryPart() instanceof Select<?> select && select.$limit() != null) {
            QueryPart unlimited = select.$limit(null);
            visit.queryPart(
                    part(context -> context.visit(unlimited).sql(' ').visit(DSL.sql(limit(select), select.$limit()))));
        }
    }

    /** Derby takes one DISTINCT aggregate to a SELECT. */
    private boolean hasTooManyDistinctCounts(Select<?> select) {
        return flavor == Flavor.DERBY
                && select.$groupBy().isEmpty()
                && select.$select().stream()
                                .filter(field -> field instanceof QOM.Count count && count.$distinct())
                                .count()
                        > 1;
    }

    private static Select<?> oneSelectForEachCount(Select<?> select) {
        List<Field<?>> counts = select.getSelect();
        return DSL.select(DSL.asterisk())
                .from(IntStream.range(0, counts.size())
                        .mapToObj(index -> select.$select(
                                        List.of(counts.get(index).as("n" + index)))
                                .asTable("count" + index))
                        .toList());
    }

    private String limit(Select<?> select) {
        return switch (flavor.rowLimit) {
            case FETCH -> "fetch first {0} rows only";
            case OFFSET_FETCH ->
                (select.$orderBy().isEmpty() ? "order by (select null) " : "")
                        + "offset 0 rows fetch next {0} rows only";
            case LIMIT -> "limit {0}";
        };
    }

    private String quoted(String name) {
        if (quote.isEmpty()) {
            if (!name.matches("[\\p{L}_][\\p{L}\\d_]*")) {
                throw Message.of("This driver cannot quote the name " + name + ". Rename it in a view.")
                        .failure(ErrorCode.UNSUPPORTED);
            }
            return name;
        }
        String closing = quote.equals("[") ? "]" : quote;
        String escaped = flavor == Flavor.BIGQUERY
                ? name.replace("\\", "\\\\").replace(closing, "\\" + closing)
                : name.replace(closing, closing + closing);
        return quote + escaped + closing;
    }

    private static Field<Object> part(Consumer<Context<?>> rendering) {
        return CustomField.of("unjoin_part", SQLDataType.OTHER, rendering);
    }
}
