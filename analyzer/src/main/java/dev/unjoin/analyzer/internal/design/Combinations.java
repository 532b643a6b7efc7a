package dev.unjoin.analyzer.internal.design;

import dev.unjoin.analyzer.internal.evidence.Evidence;
import dev.unjoin.analyzer.internal.names.Name;
import dev.unjoin.analyzer.internal.relation.ColumnSet;
import dev.unjoin.analyzer.internal.signal.KeyLikeness;
import dev.unjoin.model.ColumnKind;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Lists combinations of ranked columns. The longer a combination, the fewer of the best columns it is drawn from. */
final class Combinations {
    private static final int MOST_KIN = 6;

    private Combinations() {}

    /** The shortest first. {@code poolSizes} starts with the number of columns that pairs are drawn from. */
    static List<ColumnSet> of(List<Integer> ranked, List<Integer> poolSizes, int maxSize) {
        return IntStream.rangeClosed(2, Math.min(maxSize, poolSizes.size() + 1))
                .boxed()
                .flatMap(size -> ofSize(ranked.subList(0, Math.min(ranked.size(), poolSizes.get(size - 2))), size))
                .toList();
    }

    private static Stream<ColumnSet> ofSize(List<Integer> columns, int size) {
        if (size == 0) {
            return Stream.of(ColumnSet.EMPTY);
        }
        return IntStream.range(size - 1, columns.size())
                .boxed()
                .flatMap(last -> ofSize(columns.subList(0, last), size - 1).map(rest -> rest.with(columns.get(last))));
    }

    /** Two or three columns in a row, and pairs that are named alike. */
    static Stream<ColumnSet> neighbors(ColumnSet columns, Evidence evidence) {
        return columns.toList().stream()
                .flatMap(column -> Stream.concat(
                        Stream.of(ColumnSet.of(column, column + 1), ColumnSet.of(column, column + 1, column + 2)),
                        evidence.name(column).identifies()
                                ? evidence.names().closestFamily(column).stream()
                                        .limit(MOST_KIN)
                                        .mapToObj(kin -> ColumnSet.of(column, kin))
                                : Stream.empty()))
                .filter(columns::containsAll);
    }

    /** The columns that vary, references to entities first and then those most like a key. */
    static List<Integer> rank(ColumnSet columns, ColumnSet references, Evidence evidence, KeyLikeness likeness) {
        ColumnSet usable = evidence.varying(columns)
                .filter(column -> evidence.traits(column).kind() != ColumnKind.OTHER);
        return Stream.concat(
                        likeness.rank(usable.within(references)).stream(),
                        likeness.rank(usable.without(references)).stream())
                .toList();
    }

    /** A key with a month in it needs the year too, even while the data covers only one. */
    static ColumnSet withYear(ColumnSet key, Evidence evidence) {
        return key.with(evidence.names()
                .withWord("year")
                .filter(year -> evidence.values(year) == 1
                        && evidence.traits(year).nullShare() == 0
                        && key.any(month -> isMonthOf(evidence.name(month), evidence.name(year)))));
    }

    private static boolean isMonthOf(Name month, Name year) {
        return month.lastWord().equals("month")
                && month.words().size() == year.words().size()
                && month.sharedPrefix(year) == year.words().size() - 1;
    }
}
