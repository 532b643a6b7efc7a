package dev.unjoin.dialects.internal.postgres;

import dev.unjoin.spi.SqlText;
import dev.unjoin.spi.Step;
import dev.unjoin.sql.internal.ddl.PhysicalTable;
import java.util.List;
import org.jooq.QueryPart;

/**
 * The old table, while it follows the new ones after a cutover.
 *
 * @param generated the columns that it computes for itself
 */
record BackupMirror(OnlineSite site, List<String> generated) implements Mirror {
    static BackupMirror of(OnlineSite site, ColumnRules rules) {
        return new BackupMirror(site, List.copyOf(rules.generated().keySet()));
    }

    @Override
    public String suffix() {
        return "backup";
    }

    @Override
    public QueryPart loggedTables() {
        return PostgresOids.ofAll(sql(), site.context().site().tables());
    }

    @Override
    public String opener() {
        return "unjoin.open_backup";
    }

    @Override
    public QueryPart keys() {
        return sql().of("select {0} from {1} t", site.key("t"), site.backup());
    }

    @Override
    public QueryPart holds(String key) {
        return sql().of("exists ({0} where {1})", keys(), site.equal(site.key("t"), site.keyInLog(key)));
    }

    @Override
    public List<PhysicalTable> loggedEntities() {
        return site.entities();
    }

    @Override
    public List<Step> takeOut() {
        return site.block()
                .add(
                        "delete from {0} t using unnest(catching.keys) k where {1}",
                        site.backup(), site.equal(site.key("t"), site.keyInLog("k")))
                .steps();
    }

    @Override
    public List<Step> put() {
        List<String> columns = site.values().names().stream()
                .filter(column -> !generated.contains(column))
                .toList();
        // OFFSET keeps the planner from starting anywhere but at the keys.
        QueryPart rows = sql().of(
                        "unnest(catching.keys) k, lateral (\nselect * from (\n{0}\n) v where {1} offset 0) v",
                        site.rejoin(), site.equal(site.key("v"), site.keyInLog("k")));
        Block block = site.block()
                .add(
                        "insert into {0} ({1}) overriding system value\nselect {2} from {3}",
                        site.backup(), sql().names(columns), site.fields("v", columns), rows);
        if (!generated.isEmpty()) {
            block.failIf(
                    sql().of(
                                    "exists (select from {0}, {1} t\nwhere {2} and {3})",
                                    rows,
                                    site.backup(),
                                    site.equal(site.key("t"), site.keyInLog("k")),
                                    new EntityRows(site).differ("t", "v", generated)),
                    "check_violation",
                    "the old table computes another value for " + String.join(" or ", generated));
        }
        return block.steps();
    }

    private SqlText sql() {
        return site.sql();
    }
}
