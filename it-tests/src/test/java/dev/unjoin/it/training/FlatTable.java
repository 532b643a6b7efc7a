package dev.unjoin.it.training;

import dev.unjoin.analyzer.internal.probe.Observations;
import dev.unjoin.analyzer.internal.relation.TableMetadata;
import dev.unjoin.analyzer.internal.sample.RowSample;
import dev.unjoin.model.Column;
import dev.unjoin.model.ColumnKind;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A whole table in memory, as the analyzer sees a sample. */
record FlatTable(TableMetadata metadata, Observations data) {
    static FlatTable of(String name, List<String> names, List<ColumnKind> kinds, Stream<String[]> rows) {
        RowSample sample = new RowSample(names.size());
        long[] nulls = new long[names.size()];
        rows.forEachOrdered(row -> {
            sample.accept(row);
            IntStream.range(0, nulls.length).forEach(column -> nulls[column] += row[column] == null ? 1 : 0);
        });
        List<Column> columns = IntStream.range(0, names.size())
                .mapToObj(column -> new Column(names.get(column), "", kinds.get(column), nulls[column], 0))
                .toList();
        return new FlatTable(new TableMetadata(name, columns, List.of(), List.of()), sample);
    }
}
