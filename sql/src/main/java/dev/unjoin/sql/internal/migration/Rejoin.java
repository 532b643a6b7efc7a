package dev.unjoin.sql.internal.migration;

import dev.unjoin.model.TableName;
import dev.unjoin.spi.SqlText;
import dev.unjoin.sql.internal.ddl.ColumnExpressions;
import dev.unjoin.sql.internal.ddl.PhysicalTable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jooq.QueryPart;
import org.jooq.impl.DSL;

/** Joins a new table with those it leads to, until the wanted source columns are in reach. */
final class Rejoin {
    private final ColumnExpressions values;
    private final Map<String, String> aliasByColumn = new HashMap<>();
    private final List<QueryPart> clauses = new ArrayList<>();

    /** With {@code whole} every reference is followed; else only generated keys, back to the columns they stand for. */
    Rejoin(ColumnExpressions values, PhysicalTable start, boolean whole) {
        this.values = values;
        SqlText sql = values.sql();
        List<PhysicalTable> joined = new ArrayList<>(List.of(start));
        Set<TableName> seen = new HashSet<>();
        clauses.add(sql.of("from {0} t0", start.name()));
        for (int index = 0; index < joined.size(); index++) {
            String alias = "t" + index;
            joined.get(index).columnNames().forEach(column -> aliasByColumn.putIfAbsent(column, alias));
            for (PhysicalTable target : joined.get(index).references()) {
                if ((whole || (index == 0 && target.surrogate().isPresent())) && seen.add(target.name())) {
                    String targetAlias = "t" + joined.size();
                    List<QueryPart> equal = target.primaryKey().stream()
                            .map(key -> sql.of("{0} = {1}", values.plain(targetAlias, key), values.plain(alias, key)))
                            .toList();
                    clauses.add(sql.of(
                            "left join {0} {1} on {2}",
                            target.name(), DSL.unquotedName(targetAlias), sql.join(" and ", equal)));
                    joined.add(target);
                }
            }
        }
    }

    QueryPart from() {
        return values.sql().join("\n", clauses);
    }

    String aliasOf(String column) {
        return Objects.requireNonNull(aliasByColumn.get(column), column);
    }

    /** The source's columns, in its order. */
    QueryPart select() {
        List<?> columns = values.names().stream()
                .map(column -> values.plain(aliasOf(column), column))
                .toList();
        return values.sql().of("select {0}\n{1}", columns, from());
    }
}
