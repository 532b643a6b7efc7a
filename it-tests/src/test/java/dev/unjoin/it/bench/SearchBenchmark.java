package dev.unjoin.it.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.unjoin.analyzer.internal.probe.TableProbe;
import dev.unjoin.analyzer.internal.relation.ColumnSet;
import dev.unjoin.analyzer.internal.search.BackwardElimination;
import dev.unjoin.analyzer.internal.search.ForwardAddition;
import dev.unjoin.it.support.TestDatabase;
import dev.unjoin.model.Options;
import dev.unjoin.model.Progress;
import dev.unjoin.sql.internal.TableAnalyzer;
import dev.unjoin.sql.internal.catalog.Catalog;
import dev.unjoin.sql.internal.session.Meter;
import dev.unjoin.sql.internal.session.Session;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** {@code bench/run search}: the paper's Theorem 1, as the counts that each search sends to find a key of three columns. */
public final class SearchBenchmark {
    private static final int ORDERS = 20;
    private static final int KEY_SIZE = 3;

    private SearchBenchmark() {}

    public static void main(String[] arguments) {
        TestDatabase database = Bench.postgres();
        Bench.header("Columns", "Forward addition", "Backward elimination", "D log2 N");
        for (int width : List.of(10, 30, 100, 300, 1000)) {
            // Rows come in pairs that differ in one key column alone, so no other key exists.
            String filler = IntStream.range(KEY_SIZE, width)
                    .mapToObj(column -> ", n / 2 % 2 * " + column + " as c" + column)
                    .collect(Collectors.joining());
            database.execute(
                    "drop table if exists keyed",
                    "create table keyed as select n % 4 as c0, n / 4 % 2 as c1, n / 8 as c2" + filler
                            + " from generate_series(0, 15) n");
            Bench.row(
                    width,
                    meanCounts(database, width, (order, unique) -> ForwardAddition.search(order, KEY_SIZE, unique)),
                    meanCounts(database, width, BackwardElimination::search),
                    Math.round(KEY_SIZE * Math.log(width) / Math.log(2)));
        }
    }

    private static String meanCounts(
            TestDatabase database,
            int width,
            BiFunction<List<Integer>, Predicate<ColumnSet>, Optional<ColumnSet>> search) {
        Meter meter = new Meter(Options.defaults(), Progress.SILENT);
        try (Session session = Session.open(database.dataSource(), 1, meter)) {
            TableProbe probe =
                    new TableAnalyzer(session, new Catalog(session).table("keyed"), Options.defaults()).probe();
            long before = meter.cost().statements();
            Random random = new Random(1);
            for (int round = 0; round < ORDERS; round++) {
                List<Integer> order = new ArrayList<>(ColumnSet.all(width).toList());
                Collections.shuffle(order, random);
                Map<ColumnSet, Boolean> asked = new HashMap<>(Map.of(ColumnSet.EMPTY, false));
                assertThat(search.apply(
                                order, set -> asked.computeIfAbsent(set, key -> probe.distinct(key) == probe.rows())))
                        .contains(ColumnSet.all(KEY_SIZE));
            }
            return Bench.decimals((double) (meter.cost().statements() - before) / ORDERS, 1);
        }
    }
}
