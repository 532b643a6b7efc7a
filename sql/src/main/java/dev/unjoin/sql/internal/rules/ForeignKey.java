package dev.unjoin.sql.internal.rules;

import dev.unjoin.analyzer.internal.text.Words;
import dev.unjoin.model.TableName;
import java.util.List;

/**
 * A foreign key that leaves the source.
 *
 * @param targetColumns empty for the target's primary key
 * @param options what follows them, such as ON DELETE
 */
public record ForeignKey(List<String> columns, TableName target, List<String> targetColumns, SqlFragment options) {
    /** Takes a clause that starts with REFERENCES. A target without a schema is in the source's. */
    public static ForeignKey of(List<String> columns, SqlFragment references, TableName source) {
        List<SqlFragment> items = references.items();
        boolean qualified = items.size() > 3 && items.get(2).startsWith(".");
        TableName target = new TableName(
                source.catalog(),
                qualified ? items.get(1).first().value() : source.schema(),
                items.get(qualified ? 3 : 1).first().value());
        SqlFragment rest = references.skip(qualified ? 4 : 2);
        return rest.startsWith("(")
                ? new ForeignKey(
                        columns,
                        target,
                        rest.list().stream()
                                .map(column -> column.first().value())
                                .toList(),
                        rest.skip(1))
                : new ForeignKey(columns, target, List.of(), rest);
    }

    public String description() {
        return "foreign key " + Words.columns(columns) + " to " + target.name();
    }
}
