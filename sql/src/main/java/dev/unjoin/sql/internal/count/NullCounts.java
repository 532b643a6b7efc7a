package dev.unjoin.sql.internal.count;

import dev.unjoin.analyzer.internal.relation.ColumnSet;
import dev.unjoin.sql.internal.session.Session;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The exact number of rows of a relation and of NULLs in each column, from one scan. */
public record NullCounts(long rows, List<Long> nulls) {
    public static NullCounts take(Session session, Relation relation) {
        CountQueries queries = new CountQueries(relation);
        int batch = session.dialect().maxSelectList() - 1;
        List<Long> nulls = new ArrayList<>();
        long rows = 0;
        for (int start = 0; start < relation.columns().size(); start += batch) {
            ColumnSet columns = ColumnSet.of(IntStream.range(
                    start, Math.min(start + batch, relation.columns().size())));
            long[] counts = session.counts("counting rows", queries.presence(columns));
            rows = counts[0];
            Arrays.stream(counts).skip(1).forEach(present -> nulls.add(counts[0] - present));
        }
        return new NullCounts(rows, List.copyOf(nulls));
    }

    public ColumnSet nullable() {
        return ColumnSet.all(nulls.size()).filter(column -> nulls.get(column) > 0);
    }
}
