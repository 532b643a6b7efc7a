package dev.unjoin.analyzer.internal.sample;

import dev.unjoin.analyzer.internal.probe.Observations;
import dev.unjoin.analyzer.internal.probe.Spread;
import dev.unjoin.analyzer.internal.probe.TableProbe;
import dev.unjoin.analyzer.internal.probe.ValueShape;
import dev.unjoin.analyzer.internal.relation.ColumnSet;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Rows fetched from the table. Two of them that contradict a dependency refute it for good; they never prove one. Not
 * thread-safe.
 */
public final class RowSample implements Observations, TableProbe.RowSink {
    private static final int CACHED_PARTITIONS = 64;
    private static final List<Integer> SCREENED_ROWS = List.of(300, 4000);
    private static final long ROW_HASH_FACTOR = 0x100000001B3L;
    private static final int KEPT_CELLS = 50_000;
    private static final int KEPT_CELLS_OF_COLUMN = 400;

    private final List<SampleColumn> columns;
    private final Map<ColumnSet, Partition> partitions = new LinkedHashMap<>(CACHED_PARTITIONS, 0.75f, true);
    private final SampleAnswers answers = new SampleAnswers();
    private int rows;

    public RowSample(int columnCount) {
        int keptCells = Math.min(KEPT_CELLS_OF_COLUMN, KEPT_CELLS / Math.max(1, columnCount));
        columns = Stream.generate(() -> new SampleColumn(keptCells))
                .limit(columnCount)
                .toList();
    }

    @Override
    public void accept(@Nullable String[] row) {
        for (int column = 0; column < row.length; column++) {
            columns.get(column).add(row[column]);
        }
        rows++;
        answers.rowAdded();
        if (!partitions.isEmpty()) {
            partitions.clear();
        }
    }

    /**
     * A sink for a later fetch, which may bring rows that are here already. Those must not pass for duplicates, while
     * true duplicates must, so a row is added only once it has come more often than it is held.
     */
    public TableProbe.RowSink newRowsOnly() {
        long[] hashes = new long[rows];
        columns.forEach(column -> column.mixInto(hashes, ROW_HASH_FACTOR));
        Map<Long, Integer> held = new HashMap<>();
        Arrays.stream(hashes).forEach(hash -> held.merge(hash, 1, Integer::sum));
        return row -> {
            long hash = 0;
            for (String value : row) {
                hash = hash * ROW_HASH_FACTOR + SampleColumn.hash(value);
            }
            if (held.merge(hash, -1, Integer::sum) < 0) {
                accept(row);
            }
        };
    }

    @Override
    public long rows() {
        return rows;
    }

    @Override
    public long distinct(ColumnSet set) {
        return answers.distinct(set, () -> partition(set).groups());
    }

    @Override
    public boolean determines(ColumnSet determinant, ColumnSet dependents) {
        Partition groups = partition(determinant);
        return dependents.stream().allMatch(column -> groups.determines(partition(column)));
    }

    @Override
    public long violatingRows(ColumnSet determinant, ColumnSet dependents) {
        return partition(determinant).violations(partition(dependents));
    }

    @Override
    public ColumnSet determined(ColumnSet determinant, ColumnSet among) {
        return answers.determined(determinant, among, open -> unrefuted(determinant, open));
    }

    private ColumnSet unrefuted(ColumnSet determinant, ColumnSet among) {
        ColumnSet open = determinant.size() > 1 ? unrefutedEarly(determinant, among) : among;
        if (open.isEmpty()) {
            return open;
        }
        Partition groups = partition(determinant);
        return open.filter(column -> groups.determines(partition(column)));
    }

    @Override
    public boolean isUnique(ColumnSet set) {
        return answers.isUnique(
                set,
                () -> SCREENED_ROWS.stream()
                                .allMatch(first ->
                                        first >= rows || group(set, first).groups() == first)
                        && distinct(set) == rows);
    }

    /** The first rows refute most combinations of columns, which spares grouping all the rows by them. */
    private ColumnSet unrefutedEarly(ColumnSet determinant, ColumnSet among) {
        ColumnSet open = among;
        for (int first : SCREENED_ROWS) {
            if (first < rows && !open.isEmpty()) {
                Partition groups = group(determinant, first);
                open = open.filter(column -> groups.keepsTogether(partition(column)));
            }
        }
        return open;
    }

    @Override
    public ColumnSet nearlyDetermined(ColumnSet determinant, ColumnSet among, long limit) {
        Partition groups = partition(determinant);
        return among.filter(column -> groups.nearlyDetermines(partition(column), limit));
    }

    @Override
    public Spread spread(ColumnSet grain, ColumnSet present, ColumnSet set) {
        return answers.spread(List.of(grain, present, set), () -> partition(set).spread(observed(grain, present)));
    }

    /** One row for each group of the grain, or every row for an empty one, less those with a NULL in {@code present}. */
    private int[] observed(ColumnSet grain, ColumnSet present) {
        int[] observed =
                grain.isEmpty() ? Partition.everyRow(rows) : partition(grain).firstRows();
        for (int column : present) {
            observed = columns.get(column).withValue(observed);
        }
        return observed;
    }

    @Override
    public boolean isIncluded(int column, int other) {
        return columns.get(column).isIncludedIn(columns.get(other));
    }

    @Override
    public Optional<ValueShape> shape(int column) {
        return columns.get(column).shape();
    }

    @Override
    public boolean requiresScan() {
        return false;
    }

    private Partition partition(int column) {
        return columns.get(column).partition();
    }

    private Partition partition(ColumnSet set) {
        if (set.size() == 1) {
            return partition(set.first());
        }
        Partition result = partitions.get(set);
        if (result == null) {
            result = group(set, rows);
            partitions.put(set, result);
            if (partitions.size() > CACHED_PARTITIONS) {
                partitions.remove(partitions.keySet().iterator().next());
            }
        }
        return result;
    }

    /** Groups the first rows by a hash of their values, in one pass however many the columns. */
    private Partition group(ColumnSet set, int firstRows) {
        return Partition.of(hashes(set, firstRows), firstRows);
    }

    long[] hashes(Iterable<Integer> of, int firstRows) {
        long[] keys = new long[firstRows];
        of.forEach(column -> columns.get(column).mixInto(keys, ROW_HASH_FACTOR));
        return keys;
    }

    SampleColumn column(int column) {
        return columns.get(column);
    }

    public ListCells listCells(int column) {
        return columns.get(column).listCells();
    }

    /** Whether some row has just this text in the column. */
    public boolean has(int column, String value) {
        return columns.get(column).has(SampleColumn.hash(value));
    }
}
