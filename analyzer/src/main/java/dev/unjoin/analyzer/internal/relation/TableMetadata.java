package dev.unjoin.analyzer.internal.relation;

import dev.unjoin.analyzer.internal.text.Message;
import dev.unjoin.analyzer.internal.text.Option;
import dev.unjoin.model.Column;
import dev.unjoin.model.ErrorCode;
import java.util.Collection;
import java.util.List;

/**
 * A table to analyze, with what the catalog and the user say about it.
 *
 * @param declaredKeys the catalog's primary and unique keys, which are hints
 * @param declaredReferences the columns of its foreign keys, which are hints too
 */
public record TableMetadata(
        String name, List<Column> columns, List<ColumnSet> declaredKeys, List<ColumnSet> declaredReferences) {

    public ColumnSet all() {
        return ColumnSet.all(columns.size());
    }

    public List<String> names(ColumnSet set) {
        return set.stream().mapToObj(column -> columns.get(column).name()).toList();
    }

    /** For messages: {@code a}, or {@code (a, b)}. */
    public String label(ColumnSet set) {
        String joined = String.join(", ", names(set));
        return set.size() == 1 ? joined : "(" + joined + ")";
    }

    /** The names must be spelled exactly. */
    public ColumnSet set(Collection<String> names) {
        List<String> known = names(all());
        return ColumnSet.of(names.stream().mapToInt(name -> {
            int position = known.indexOf(name);
            if (position < 0) {
                throw Message.of(
                                "Column " + name + " is not among the analyzed columns. Check ",
                                Option.INCLUDE,
                                " and ",
                                Option.EXCLUDE,
                                ".")
                        .failure(ErrorCode.NOT_FOUND);
            }
            return position;
        }));
    }

    public ColumnSet nullable(ColumnSet set) {
        return set.filter(column -> columns.get(column).nulls() > 0);
    }
}
