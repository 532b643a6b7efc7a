package dev.unjoin.it.engines;

import static org.assertj.core.api.Assertions.assertThat;

import dev.unjoin.analyzer.internal.probe.TableProbe;
import dev.unjoin.analyzer.internal.relation.ColumnSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Samples are bounded, spread over the table and repeatable. */
interface SamplingContract extends EngineFixture {
    @Test
    default void samplesAllOverATableAndAView() {
        engine().createTable(
                        database(),
                        "digits",
                        "d integer",
                        IntStream.range(0, 200).mapToObj(List::of).toList());
        engine().createTable(database(), "numbers", "id integer, filler varchar(200)", List.of());
        database()
                .execute(
                        "insert into %1$s select x.%2$s * 200 + y.%2$s, '%4$s' from %3$s x, %3$s y where x.%2$s < 100 order by 1"
                                .formatted(quote("numbers"), quote("d"), quote("digits"), "f".repeat(200)),
                        "create view " + quote("numbers_view") + " as select * from " + quote("numbers"));
        for (String table : List.of("numbers", "numbers_view")) {
            probe(table, probe -> {
                List<Integer> sample = sampledIds(probe, 1);
                assertThat(sample).hasSizeBetween(1000, 2000).doesNotHaveDuplicates();
                assertThat(sampledIds(probe, 1)).isEqualTo(sample);
                Set<Integer> quarters = sample.stream().map(id -> id / 5000).collect(Collectors.toSet());
                assertThat(quarters).hasSize(has(Ability.SAMPLING) ? 4 : 1);
                assertThat(sampledIds(probe, 2).equals(sample)).isEqualTo(!has(Ability.SAMPLING));
                return sample;
            });
        }
    }

    private static List<Integer> sampledIds(TableProbe probe, long seed) {
        return EngineFixture.fetched(sink -> probe.sample(2000, seed, sink)).stream()
                .map(row -> Integer.valueOf(row.get(0)))
                .sorted()
                .toList();
    }

    @Test
    default void shortensValuesOfAMegabyteButKeepsThemApart() {
        engine().createTable(database(), "essays", "id integer, essay " + longTextType(), List.of());
        engine().createTable(
                        database(),
                        "pieces",
                        "id integer, piece varchar(2000), ending varchar(1)",
                        List.of(
                                List.of(1, "x".repeat(1000), "a"),
                                List.of(2, "x".repeat(1000), "a"),
                                List.of(3, "x".repeat(1000), "b")));
        String megabyte = "replace(%1$s, 'x', %1$s)".formatted(quote("piece"));
        database()
                .execute("insert into %s select %s, concat(%s, %s) from %s"
                        .formatted(quote("essays"), quote("id"), megabyte, quote("ending"), quote("pieces")));
        probe("essays", probe -> {
            List<String> texts = EngineFixture.fetched(sink -> probe.sample(10, 1, sink)).stream()
                    .map(row -> row.get(1))
                    .toList();
            assertThat(texts).hasSize(3).allMatch(text -> text.length() < 300);
            assertThat(Set.copyOf(texts)).hasSize(2);
            assertThat(probe.distinct(ColumnSet.of(1))).isEqualTo(2);
            assertThat(probe.violatingRows(ColumnSet.EMPTY, ColumnSet.of(1))).isEqualTo(1);
            return texts;
        });
    }
}
