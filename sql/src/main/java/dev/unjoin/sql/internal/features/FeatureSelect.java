package dev.unjoin.sql.internal.features;

import dev.unjoin.analyzer.internal.features.Aggregate;
import dev.unjoin.analyzer.internal.features.Feature;
import dev.unjoin.analyzer.internal.features.Route;
import dev.unjoin.model.ColumnKind;
import dev.unjoin.spi.Equality;
import dev.unjoin.spi.SqlText;
import dev.unjoin.sql.internal.ddl.ColumnExpressions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jooq.Condition;
import org.jooq.Field;
import org.jooq.Name;
import org.jooq.QueryPart;
import org.jooq.impl.DSL;

/**
 * The one SELECT: a derived table for each route, joined on the anchor. Everything is grouped by exact value, and the
 * joins need only plain equality because a NULL is no anchor value.
 */
record FeatureSelect(ColumnExpressions values, AggregateSql functions, Condition filter, List<String> anchor) {
    private static final String SOURCE = "s";

    /** What the first function of a feature reads from the source. */
    static Field<?> input(ColumnExpressions values, Aggregate first, String column) {
        return first.kind() == Aggregate.Kind.DISTINCT ? values.exact(SOURCE, column) : values.plain(SOURCE, column);
    }

    /**
     * Builds the query.
     *
     * @param direct the anchor and the columns that are taken as they are
     * @param features by the names that they get
     */
    QueryPart select(List<String> direct, Map<String, Feature> features) {
        List<QueryPart> columns = new ArrayList<>();
        direct.forEach(column -> columns.add(sql().of("d.{0} as {1}", label("v", columns.size()), sql().name(column))));
        List<Route> routes =
                features.values().stream().map(Feature::route).distinct().toList();
        Map<Route, List<Feature>> byRoute = new HashMap<>();
        features.forEach((name, feature) -> {
            List<Feature> companions = byRoute.computeIfAbsent(feature.route(), route -> new ArrayList<>());
            columns.add(sql().of(
                            "{0}.{1} as {2}",
                            label("r", routes.indexOf(feature.route())),
                            label("v", companions.size()),
                            sql().name(name)));
            companions.add(feature);
        });
        List<QueryPart> clauses = new ArrayList<>(List.of(sql().of("from (\n{0}\n) d", direct(direct))));
        for (Route route : routes) {
            Name alias = label("r", routes.indexOf(route));
            List<QueryPart> equal = keyLabels(anchor, anchor).stream()
                    .map(key -> sql().of("{0}.{1} = d.{1}", alias, key))
                    .toList();
            clauses.add(sql().of(
                            "join (\n{0}\n) {1} on {2}",
                            aggregated(route, Objects.requireNonNull(byRoute.get(route))),
                            alias,
                            sql().join(" and ", equal)));
        }
        return sql().of(
                        "select\n  {0}\n{1}\norder by {2}",
                        sql().join(",\n  ", columns), sql().join("\n", clauses), order());
    }

    private List<QueryPart> order() {
        return IntStream.range(0, anchor.size())
                .mapToObj(index -> values.column(anchor.get(index)).kind() == ColumnKind.DECIMAL
                        ? sql().of("d.{0}", label("v", index))
                        : sql().of("d.{0}", label("k", index)))
                .toList();
    }

    private QueryPart direct(List<String> direct) {
        List<QueryPart> plain = direct.stream()
                .<QueryPart>map(column -> values.plain(SOURCE, column))
                .toList();
        if (!values.engine().supportsWindowFunctions()
                || direct.stream().noneMatch(column -> values.column(column).equality() == Equality.NONE)) {
            return sql().of("select distinct {0}\n{1}", labelled(anchor, plain), fromSource());
        }
        return sql().of(
                        "select * from (\nselect {0},\n  row_number() over (partition by {1} order by {1}) as copy_number\n{2}\n) n\n"
                                + "where copy_number = 1",
                        labelled(anchor, plain), values.exact(SOURCE, anchor), fromSource());
    }

    /** The values once for each of their grain, then one GROUP BY for each level, and one for the anchor. */
    private QueryPart aggregated(Route route, List<Feature> features) {
        List<String> keys = keysFrom(route, 0);
        List<String> all = Stream.concat(keys.stream(), route.counted().key().stream())
                .distinct()
                .toList();
        Stage stage = new Stage();
        features.forEach(feature -> stage.add(feature.column()
                .<QueryPart>map(column -> input(values, feature.aggregates().get(0), column))
                .orElse(sql().of("1"))));
        QueryPart query = sql().of(
                        route.counted().key().isEmpty() ? "select {0}\n{1}" : "select distinct {0}\n{1}",
                        labelled(all, stage.expressions),
                        fromSource());
        Stage inner = stage;
        for (int level = 0; level <= route.levels().size(); level++) {
            Stage outer = new Stage();
            for (int index = 0; index < features.size(); index++) {
                QueryPart value = sql().of("g.{0}", label("v", inner.places.get(index)));
                outer.add(functions.of(features.get(index).aggregates().get(level), value));
            }
            List<Name> groups = keyLabels(keysFrom(route, level), all);
            // The outermost stage has one column for each feature, even where two are made alike.
            List<QueryPart> results = level < route.levels().size()
                    ? outer.expressions
                    : outer.places.stream().map(outer.expressions::get).toList();
            query = sql().of("select {0}, {1}\nfrom (\n{2}\n) g\ngroup by {0}", groups, numbered(results), query);
            inner = outer;
        }
        return query;
    }

    /** The anchor, then the keys of the levels that are still to come. */
    private List<String> keysFrom(Route route, int level) {
        return Stream.concat(
                        anchor.stream(), route.levels().stream().skip(level).flatMap(grain -> grain.key().stream()))
                .distinct()
                .toList();
    }

    private QueryPart fromSource() {
        List<QueryPart> conditions = new ArrayList<>();
        anchor.forEach(column -> conditions.add(values.isPresent(SOURCE, column)));
        // The user's condition may name the table, so it gets a scope in which the table has no alias.
        QueryPart rows = filter.equals(DSL.noCondition())
                ? sql().name(values.source().name())
                : sql().of("(select * from {0} where {1})", values.source().name(), filter);
        return sql().of("from {0} s\nwhere {1}", rows, sql().join(" and ", conditions));
    }

    private List<QueryPart> labelled(List<String> keys, List<QueryPart> expressions) {
        List<QueryPart> columns = new ArrayList<>();
        keys.forEach(key -> columns.add(sql().of("{0} as {1}", values.exact(SOURCE, key), label("k", columns.size()))));
        columns.addAll(numbered(expressions));
        return columns;
    }

    private List<QueryPart> numbered(List<QueryPart> expressions) {
        return IntStream.range(0, expressions.size())
                .mapToObj(index -> sql().of("{0} as {1}", expressions.get(index), label("v", index)))
                .toList();
    }

    private static List<Name> keyLabels(List<String> keys, List<String> all) {
        return keys.stream().map(key -> label("k", all.indexOf(key))).toList();
    }

    private static Name label(String letter, int index) {
        return DSL.unquotedName(letter + (index + 1));
    }

    private SqlText sql() {
        return values.sql();
    }

    /** A select list in which features share the expressions that they have in common. */
    private final class Stage {
        private final Map<String, Integer> known = new HashMap<>();
        private final List<QueryPart> expressions = new ArrayList<>();
        /** By feature, the position of its expression. */
        private final List<Integer> places = new ArrayList<>();

        void add(QueryPart expression) {
            int place = known.computeIfAbsent(sql().render(expression), text -> expressions.size());
            if (place == expressions.size()) {
                expressions.add(expression);
            }
            places.add(place);
        }
    }
}
