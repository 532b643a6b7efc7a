package dev.unjoin.it.training;

import dev.unjoin.analyzer.internal.audit.ColumnProfile;
import dev.unjoin.analyzer.internal.audit.Endpoint;
import dev.unjoin.analyzer.internal.audit.Inclusion;
import dev.unjoin.analyzer.internal.audit.TableProfile;
import java.util.List;
import java.util.OptionalLong;
import java.util.Random;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Gives a known schema the faults that an audit is meant to find. Its source enforced its constraints, so without this
 * the fit would learn that a reference has no orphans, a key no repeats, and every id a table.
 */
final class Damage {
    private static final double OF_KEYS = 0.06;
    private static final double OF_REFERENCES = 0.2;
    private static final double OF_TABLES = 0.1;
    private static final int FEWEST_ROWS = 10;
    private static final double MOST_ORPHANS = 0.06;

    private Damage() {}

    /** Some tables with numbered rows are left out, and some keys get a repeated value. */
    static KnownSchema toTables(KnownSchema schema, Random random) {
        Set<Endpoint> keys = schema.declared().keys().collect(Collectors.toSet());
        List<TableProfile> tables = schema.tables().stream()
                .filter(table -> random.nextDouble() >= OF_TABLES
                        || !ColumnProfile.isNumber(
                                table.columns().get(0).column().kind()))
                .map(table ->
                        table.rows() >= FEWEST_ROWS && random.nextDouble() < OF_KEYS ? withRepeat(table, keys) : table)
                .toList();
        return new KnownSchema(schema.name(), tables, schema.probe(), schema.declared());
    }

    /** Now and then, what the candidates of some columns would be with a few orphans among their values. */
    static <T> Decision<T> toReference(
            Decision<T> decision, Function<T, Inclusion> counts, BiFunction<T, Inclusion, T> with, Random random) {
        List<T> rivals = decision.rivals();
        long rows = counts.apply(rivals.get(0)).rows();
        if (rows < FEWEST_ROWS || random.nextDouble() >= OF_REFERENCES) {
            return decision;
        }
        long orphans = 1 + (long) (rows * MOST_ORPHANS * Math.pow(random.nextDouble(), 2));
        long values = 1
                + (long) (random.nextDouble()
                        * orphans
                        * counts.apply(rivals.get(0)).values()
                        / rows);
        return new Decision<>(
                rivals.stream()
                        .map(rival -> {
                            Inclusion old = counts.apply(rival);
                            return with.apply(
                                    rival,
                                    new Inclusion(
                                            old.rows() + orphans,
                                            old.values() + values,
                                            old.orphanRows() + orphans,
                                            old.orphanValues() + values,
                                            old.keys(),
                                            old.keysInRange()));
                        })
                        .toList(),
                decision.right());
    }

    private static TableProfile withRepeat(TableProfile table, Set<Endpoint> keys) {
        List<ColumnProfile> columns = table.columns().stream()
                .map(old -> keys.contains(new Endpoint(table.name(), List.of(old.name())))
                        ? new ColumnProfile(
                                old.column(),
                                OptionalLong.of(table.rows() - 1),
                                old.width(),
                                old.least(),
                                old.textLength(),
                                old.digits())
                        : old)
                .toList();
        return new TableProfile(table.name(), table.source(), table.rows(), columns, List.of(), List.of());
    }
}
