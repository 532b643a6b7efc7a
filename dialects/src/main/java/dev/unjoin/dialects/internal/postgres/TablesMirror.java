package dev.unjoin.dialects.internal.postgres;

import dev.unjoin.spi.SqlText;
import dev.unjoin.spi.Step;
import dev.unjoin.sql.internal.ddl.PhysicalTable;
import java.util.List;
import java.util.stream.Stream;
import org.jooq.Field;
import org.jooq.Name;
import org.jooq.QueryPart;
import org.jooq.impl.DSL;

/** The new tables, while they follow the source. */
record TablesMirror(OnlineSite site) implements Mirror {
    static final String OPENER = "unjoin.following";

    @Override
    public String suffix() {
        return "tables";
    }

    @Override
    public QueryPart loggedTables() {
        return PostgresOids.family(sql(), site.source());
    }

    @Override
    public String opener() {
        return OPENER;
    }

    @Override
    public QueryPart keys() {
        return sql().of(
                        "select {0} from {1} t",
                        site.keyInRoot("t"), site.root().name());
    }

    @Override
    public QueryPart holds(String key) {
        return sql().of("exists ({0} where {1})", keys(), site.equal(site.keyInRoot("t"), site.keyInLog(key)));
    }

    @Override
    public List<PhysicalTable> loggedEntities() {
        return List.of();
    }

    /** An entity goes with its last row, so that its key is free for other values. */
    @Override
    public List<Step> takeOut() {
        Block block = site.block()
                .declare(site.context().tables().stream()
                        .map(table -> sql().of("{0} {1}[]", gone(table), table.name()))
                        .toList());
        delete(
                block,
                site.root(),
                sql().of("unnest(catching.keys) k"),
                site.equal(site.keyInRoot("t"), site.keyInLog("k")));
        for (PhysicalTable entity : site.entities()) {
            List<QueryPart> freed = site.referrers(entity).stream()
                    .map(referrer -> sql().of(
                                    "select distinct {0} from unnest(own.{1}) g",
                                    site.held("g", referrer, entity.primaryKey()), gone(referrer)))
                    .toList();
            delete(
                    block,
                    entity,
                    sql().of(
                                    "({0}) f ({1})",
                                    sql().join("\nunion all\n", freed),
                                    sql().names(entity.namesOf(entity.primaryKey()))),
                    sql().of("{0}\nand {1}", site.refers("f", entity, "t", entity), site.isUnreferenced("t", entity)));
        }
        return block.add("end").steps();
    }

    private void delete(Block block, PhysicalTable table, QueryPart using, QueryPart condition) {
        block.add("""
                with deleted (whole) as (
                delete from {0} t using {1}
                where {2}
                returning row(t.*)::{0})
                select array_agg(whole) into {3} from deleted""", table.name(), using, condition, gone(table));
    }

    /** The rows are read once, so that all tables get the same version of each. */
    @Override
    public List<Step> put() {
        EntityRows rows = new EntityRows(site);
        Block block = site.block()
                .declare(List.of(
                        sql().of(
                                        "batch {0}[] := array(\nselect row(s.*)::{0} from unnest(catching.keys) k, {0} s where {1})",
                                        site.source(), site.equal(site.key("s"), site.keyInLog("k"))),
                        sql().of("problem text")));
        for (PhysicalTable entity : site.entitiesReferencedFirst()) {
            rows.hasValuesWithoutKey(entity, "s")
                    .ifPresent(keyless -> block.failIf(
                            sql().of("exists (select from unnest(own.batch) s where {0})", keyless),
                            "check_violation",
                            rows.valuesWithoutKey(entity)));
            block.note("The first row with a key makes its " + entity.name().name() + ", and all must agree with that.")
                    .add(
                            "{0}\nselect {1}\n{2}\nwhere {3} and not exists (select from {4} t where {5})\non conflict do nothing",
                            rows.insertInto(entity),
                            rows.values(entity, "s"),
                            fromBatch(entity, List.of()),
                            rows.isPresent(entity, "s"),
                            entity.name(),
                            rows.matches(entity, "t", "s"));
            Field<?> stored =
                    site.held(rows.alias(entity), entity, entity.primaryKey()).get(0);
            block.add(
                            "select case when {0} is null then concat({1}, ' repeats a unique value')\nelse {2} end\ninto problem\n{3}\nwhere {4} and {5}\nlimit 1",
                            stored,
                            rows.label(entity, "s"),
                            rows.contradiction(entity, rows.alias(entity), "s", true),
                            fromBatch(entity, List.of(entity)),
                            rows.isPresent(entity, "s"),
                            rows.contradicts(entity, rows.alias(entity), "s"))
                    .failIf(sql().of("found"), "check_violation", sql().of("problem"));
        }
        PhysicalTable root = site.root();
        return block.add(
                        "{0}\nselect {1}\n{2}",
                        rows.insertInto(root), rows.values(root, "s"), fromBatch(root, List.of()))
                .add("end")
                .steps();
    }

    /** The batch, with the entities whose generated keys a table needs, and any others. */
    private QueryPart fromBatch(PhysicalTable table, List<PhysicalTable> others) {
        EntityRows rows = new EntityRows(site);
        Stream<QueryPart> joins = Stream.concat(
                        table.references().stream()
                                .filter(target -> target.surrogate().isPresent()),
                        others.stream())
                .map(target -> sql().of(
                                "left join {0} {1} on {2}",
                                target.name(), rows.variable(target), rows.matches(target, rows.alias(target), "s")));
        return sql().join(
                        "\n",
                        Stream.concat(Stream.of(sql().of("from unnest(own.batch) s")), joins)
                                .toList());
    }

    private Name gone(PhysicalTable table) {
        return DSL.unquotedName("gone_" + site.number(table));
    }

    private SqlText sql() {
        return site.sql();
    }
}
