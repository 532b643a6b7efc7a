package dev.unjoin.dialects.internal.postgres;

import dev.unjoin.model.TableName;
import dev.unjoin.spi.SqlText;
import dev.unjoin.spi.Step;
import dev.unjoin.sql.internal.ddl.PhysicalTable;
import java.util.List;
import org.jooq.QueryPart;
import org.jooq.impl.DSL;

/**
 * Rejects a statement that changed an entity without asking for that in all its rows. A row trigger cannot tell, so it
 * notes what it does in a table, which is checked and emptied when the statement ends.
 */
record ViewStatementCheck(OnlineSite site) {
    /** {@code part} is the number of a table. {@code content} is a row that was written, as text. */
    Step createTable() {
        return new Step(
                "What running statements have done through the view.",
                sql().of(
                                "create unlogged table {0} (writer bigint, part integer, digest bytea, content text, primary key (writer, part, digest))",
                                touched()));
    }

    /** Finds nothing to insert if the statement has had OLD before. */
    QueryPart recordRow() {
        return sql().of(
                        "insert into {0} values (txid_current(), 0, {1}) on conflict do nothing",
                        touched(), digestOfOld(site.rowKey()));
    }

    /** Only rows that reach into an entity need this, as no other can agree with a change to one. */
    QueryPart recordOutcome() {
        return sql().of("update {0} set content = row(new.*)::text where {1}", touched(), entry(0, site.rowKey()));
    }

    QueryPart recordChange(PhysicalTable entity, String stored) {
        return sql().of(
                        "insert into {0} values (txid_current(), {1}, {2}, row({3}.*)::text)",
                        touched(),
                        site.number(entity),
                        digestOfOld(entity.design().key()),
                        DSL.unquotedName(stored));
    }

    /** True if the statement has changed the entity of OLD. */
    QueryPart hasChanged(PhysicalTable entity) {
        return sql().of(
                        "exists (select from {0} where {1})",
                        touched(), entry(site.number(entity), entity.design().key()));
    }

    QueryPart attach() {
        return sql().of(
                        "create trigger unjoin_check after update or delete on {0} execute function {1}()",
                        site.source(), check().name());
    }

    List<Routine> routines() {
        return List.of(findMissed(), check());
    }

    private Routine findMissed() {
        Block block = site.block()
                .declare(List.of(sql().of("missed text[]"), sql().of("me bigint := txid_current_if_assigned()")))
                .open("if exists (select from {0} where writer = me and part > 0)\nthen", touched());
        for (PhysicalTable entity : site.entities()) {
            block.when(
                    sql().of("missed is null"),
                    """
                    select array[{0}, m.content, exists (
                    select from {1} w, unnest(array[w.content::{2}]) k, unnest(array[m.content::{2}]) v
                    where w.writer = own.me and w.part = 0 and {3})::text]
                    into missed from (
                    select row(v.*)::text from {1} c cross join unnest(array[c.content::{4}]) e
                    {5}
                    cross join lateral (select * from (
                    {6}
                    ) v where {7} offset 0) v
                    where c.writer = own.me and c.part = {8}
                    except
                    select content from {1} where writer = own.me and part = 0
                    limit 1) m (content)""",
                    String.valueOf(site.number(entity)),
                    touched(),
                    site.source(),
                    site.equal(site.key("k"), site.key("v")),
                    entity.name(),
                    site.joinsToRoot("e", entity),
                    site.rejoin(),
                    site.equal(site.key("v"), site.keyInRoot("t0")),
                    site.number(entity));
        }
        block.add("end if")
                .add("delete from {0} where writer = me", touched())
                .add("return missed")
                .add("end");
        return new Routine(
                "Finds a row that shows a changed entity, and is not as the statement asked. Gives the number of the entity,"
                        + " the row, and whether the statement wrote it.",
                site.names().lasting("missed"),
                List.of(),
                sql().of("returns text[]\n{0}", SqlText.verbatim(CatchUp.BY_INDEX)),
                block.steps());
    }

    /** It is STABLE so that it sees what the statement saw. */
    private Routine check() {
        EntityRows rows = new EntityRows(site);
        Block block = site.block()
                .declare(List.of(sql().of("missed text[] := {0}()", findMissed().name()), sql().of("m record")))
                .when(sql().of("missed is null"), "return null")
                .add("select * into m from unnest(array[own.missed[2]::{0}])", site.source());
        for (PhysicalTable entity : site.entities()) {
            block.when(
                    sql().of(
                                    "missed[1] = {0} and (missed[3]::boolean or exists (select from (\n{1}\n) v where {2} and {3}))",
                                    String.valueOf(site.number(entity)),
                                    site.rejoin(),
                                    site.equal(site.key("v"), site.key("m")),
                                    rows.isSame(entity, "v", "m")),
                    "raise check_violation using message = concat({0}, {1}, {2}),\nhint = {3}",
                    "Unjoin: The statement changes ",
                    rows.label(entity, "m"),
                    " in only some of its rows of " + site.source() + ".",
                    "Give all of those rows the same values in one statement, or update " + entity.name() + " itself.");
        }
        block.note("The row came while the statement ran.")
                .add(
                        "raise serialization_failure using message = {0}",
                        "Unjoin: Another transaction added a row of " + site.source()
                                + " to what this one changes. Run this one again.")
                .add("end");
        return new Routine(
                "Rejects a statement that changes an entity in only some of its rows.",
                site.names().lasting("check"),
                List.of(),
                sql().of("returns trigger stable security definer"),
                block.steps());
    }

    private QueryPart entry(int part, List<String> key) {
        return sql().of("writer = txid_current() and part = {0} and digest = {1}", part, digestOfOld(key));
    }

    private QueryPart digestOfOld(List<String> columns) {
        return sql().of("sha256(textsend(row({0})::text))", site.fields("old", columns));
    }

    private TableName touched() {
        return site.names().touched();
    }

    private SqlText sql() {
        return site.sql();
    }
}
