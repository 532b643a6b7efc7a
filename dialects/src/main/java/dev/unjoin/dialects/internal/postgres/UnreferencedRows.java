package dev.unjoin.dialects.internal.postgres;

import dev.unjoin.analyzer.internal.names.UniqueNames;
import dev.unjoin.model.TableName;
import dev.unjoin.spi.SqlText;
import dev.unjoin.spi.Step;
import dev.unjoin.sql.internal.ddl.PhysicalTable;
import dev.unjoin.sql.internal.online.SplitState;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jooq.QueryPart;
import org.jooq.impl.DSL;

/** Keeps what a rollback could not put into the source: an entity that was written directly, and that no row refers to. */
record UnreferencedRows(OnlineSite site) {
    /** Leaves room for a number. */
    private static final int LONGEST_STEM = 60;

    /** Moves such rows to tables of their own, each with all the values behind it. */
    List<Step> moveOut() {
        SqlText sql = site.sql();
        TableName fresh = site.names().working("unreferenced");
        Block block = site.block()
                .declare(List.of(sql.of("free text")))
                .add("perform set_config({0}, 'on', true)", TablesMirror.OPENER);
        for (PhysicalTable entity : site.entities()) {
            QueryPart unreferenced = site.isUnreferenced("t0", entity);
            String stem = UniqueNames.besides(List.of(), LONGEST_STEM)
                    .take(entity.name().name(), "_unreferenced");
            block.open("if exists (select from {0} t0 where {1})\nthen", entity.name(), unreferenced)
                    .add("create table {0} as\n{1}\nwhere {2}", fresh, flat(entity), unreferenced)
                    .add("delete from {0} t0 where {1}", entity.name(), unreferenced)
                    .add(PostgresGrants.giveToOwnerOf(sql, site.source(), List.of(fresh)))
                    .add(List.of(PostgresGrants.revokeDefaults(sql, List.of(fresh))))
                    .add("""
                            select name into free from generate_series(1, 99) n, concat({0}, '_' || nullif(n, 1)) name
                            where to_regclass(format('%I.%I', {1}, name)) is null order by n limit 1""", stem, DSL.inline(fresh.schema()))
                    .add("execute format('alter table %s rename to %I', {0}, free)", PostgresOids.of(sql, fresh))
                    .add(new OnlineState(sql, site.names().state())
                            .set(sql.of("{0} || free", SplitState.KEPT + fresh.schema() + "."), ""))
                    .add("end if");
        }
        return block.add("end").steps();
    }

    private QueryPart flat(PhysicalTable entity) {
        SqlText sql = site.sql();
        List<PhysicalTable> reach = entity.reach();
        Map<String, QueryPart> columns = new LinkedHashMap<>();
        List<QueryPart> from = new ArrayList<>(List.of(sql.of("from {0} t0", entity.name())));
        for (int index = 0; index < reach.size(); index++) {
            PhysicalTable table = reach.get(index);
            String alias = "t" + index;
            table.columnNames().stream()
                    .filter(site.values().names()::contains)
                    .forEach(column -> columns.putIfAbsent(
                            column,
                            sql.of("{0} as {1}", site.values().plain(alias, table.nameOf(column)), sql.name(column))));
            if (index > 0) {
                PhysicalTable referrer = OnlineSite.referrersAmong(reach, table).get(0);
                from.add(sql.of(
                        "left join {0} {1} on {2}",
                        table.name(),
                        DSL.unquotedName(alias),
                        site.refers("t" + reach.indexOf(referrer), referrer, alias, table)));
            }
        }
        return sql.of("select {0}\n{1}", List.copyOf(columns.values()), sql.join("\n", from));
    }
}
