package dev.unjoin.dialects.internal.postgres;

import dev.unjoin.model.TableName;
import dev.unjoin.spi.SqlText;
import dev.unjoin.spi.Step;
import dev.unjoin.sql.internal.ddl.PhysicalTable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jooq.Name;
import org.jooq.QueryPart;
import org.jooq.impl.DSL;

/**
 * The INSTEAD OF trigger that writes a wide row to the new tables.
 *
 * <p>A view locks nothing and rechecks nothing. So the trigger locks the row, and raises a serialization failure unless it
 * is still as the statement read it. Whoever adds a row to an entity holds that in share mode, and whoever changes it holds
 * it for update, so neither overlooks the other. {@link ViewStatementCheck} has the last word on changes to entities.
 */
final class ViewWriter {
    /** Another transaction can insert and delete the same entity between a look-up and an insert. */
    private static final int INSERT_ATTEMPTS = 3;

    private final OnlineSite site;
    private final ColumnRules rules;
    private final SqlText sql;
    private final EntityRows rows;
    private final ViewStatementCheck statement;

    ViewWriter(OnlineSite site, ColumnRules rules) {
        this.site = site;
        this.rules = rules;
        this.sql = site.sql();
        this.rows = new EntityRows(site);
        this.statement = new ViewStatementCheck(site);
    }

    /** Also gives the view its defaults. */
    List<Step> attach() {
        return site.block()
                .note("The view takes writes.")
                .add(
                        "create trigger {0} instead of insert or update or delete on {1} for each row execute function {2}()",
                        sql.name(OnlineNames.WRITE_TRIGGER), site.source(), name())
                .add(statement.attach())
                .add(rules.setDefaults(site))
                .steps();
    }

    Routine routine() {
        Block block = site.block().declare(variables()).open("if tg_op <> 'DELETE' then");
        complete(block);
        block.add("end if").open("if tg_op <> 'INSERT' then");
        lock(block);
        block.add("end if").open("if tg_op <> 'DELETE' and reaches_entities then");
        site.entitiesReferencedFirst().forEach(entity -> put(block, entity));
        block.add("end if");
        writeRoot(block);
        block.open("if tg_op <> 'INSERT' and reaches_entities then")
                .when(sql.of("tg_op = 'UPDATE'"), "{0}", statement.recordOutcome());
        site.entities().forEach(entity -> dropIfUnreferenced(block, entity));
        block.add("end if")
                .when(sql.of("tg_op = 'DELETE'"), "return old")
                .add("return new")
                .add("end");
        return new Routine(
                "Writes a row of the view to the new tables.",
                name(),
                List.of(),
                sql.of("returns trigger security definer\n{0}", SqlText.verbatim(CatchUp.BY_INDEX)),
                block.steps());
    }

    private List<QueryPart> variables() {
        List<QueryPart> variables =
                new ArrayList<>(List.of(sql.of("seen record"), sql.of("reaches_entities boolean := true")));
        for (PhysicalTable entity : site.entities()) {
            variables.add(sql.of("{0} {1}", rows.variable(entity), entity.name()));
            variables.add(sql.of("{0} boolean := false", changes(entity)));
            variables.add(sql.of("{0} boolean := false", deleted(entity)));
        }
        return variables;
    }

    private void complete(Block block) {
        rules.complete(site, block);
        for (PhysicalTable entity : site.entities()) {
            rows.hasValuesWithoutKey(entity, "new")
                    .ifPresent(keyless -> block.failIf(
                            keyless, "check_violation", rejection() + rows.valuesWithoutKey(entity) + "."));
        }
    }

    private void lock(Block block) {
        List<String> entityColumns = site.entities().stream()
                .flatMap(entity -> entity.sourceColumns().stream())
                .distinct()
                .toList();
        QueryPart row = sql.of("from {0} t where {1}", site.root().name(), isOldRow());
        block.note("A join can bring the same row twice, and a table would write it once.")
                .add(statement.recordRow())
                .when(sql.of("not found"), "return null")
                .add("reaches_entities := tg_op = 'DELETE' or {0}", rows.differ("old", "new", entityColumns))
                .open("if reaches_entities then")
                .add("perform {0} for update", row)
                .open("else")
                .add("perform {0} for no key update", row)
                .add("end if")
                .open("if tg_op = 'UPDATE' and reaches_entities then");
        for (PhysicalTable entity : site.entities()) {
            block.add(
                            "{0} := {1} and {2}",
                            changes(entity),
                            rows.isSame(entity, "old", "new"),
                            rows.differ("old", "new", entity.sourceColumns()))
                    .when(
                            changes(entity),
                            "perform from {0} t where {1} for update",
                            entity.name(),
                            rows.matches(entity, "t", "old"));
        }
        block.add("end if")
                .add(
                        "select * into seen from (\n{0}\n) v where {1}",
                        site.rejoin(), site.equal(site.key("v"), site.key("old")))
                .failIf(sql.of("not found"), "serialization_failure", concurrentChange())
                .open("if {0}\nthen", rows.differ("seen", "old", site.values().names()))
                .failIf(wasChangedByOthers(site.root()), "serialization_failure", concurrentChange())
                .add("end if");
    }

    /** An earlier row of the statement has checked all that lies behind an entity which it changed. */
    private QueryPart wasChangedByOthers(PhysicalTable table) {
        List<QueryPart> changes = new ArrayList<>(List.of(rows.differ("seen", "old", table.sourceColumns())));
        table.references().stream()
                .filter(target -> site.referrers(target).get(0).name().equals(table.name()))
                .forEach(target -> changes.add(
                        sql.of("not {0} and {1}", statement.hasChanged(target), wasChangedByOthers(target))));
        return site.anyOf(changes);
    }

    private void put(Block block, PhysicalTable entity) {
        Name stored = rows.variable(entity);
        String alias = rows.alias(entity);
        QueryPart insert = sql.of("{0}\nvalues ({1})", rows.insertInto(entity), rows.values(entity, "new"));
        block.note("Find or make the " + entity.name().name() + ".")
                .open("if {0}\nthen", rows.isPresent(entity, "new"))
                .open("for attempt in 1 .. {0} loop", INSERT_ATTEMPTS)
                .add(
                        "select * into {0} from {1} t where {2} for share",
                        stored, entity.name(), rows.matches(entity, "t", "new"))
                .add("exit when found")
                .add("{0}\non conflict do nothing returning * into {1}", insert, stored)
                .add("exit when found")
                .when(sql.of("attempt = {0}", INSERT_ATTEMPTS), "{0}\nreturning * into {1}", insert, stored)
                .add("end loop")
                .open("if {0}\nthen", rows.contradicts(entity, alias, "new"))
                .when(
                        sql.of("not {0} or {1}", changes(entity), statement.hasChanged(entity)),
                        "raise check_violation using message = concat({0}, {1}, '.'),\nhint = {2}",
                        rejection(),
                        rows.contradiction(entity, alias, "new", false),
                        "All rows with this key share these values. To change them, update all those rows in one statement.");
        List<QueryPart> assignments = assignments(entity, column -> rows.value(entity, column, "new"));
        if (!assignments.isEmpty()) {
            block.add("update {0} t set {1}\nwhere {2}", entity.name(), assignments, rows.matches(entity, "t", "old"));
        }
        block.add(statement.recordChange(entity, alias)).add("end if").add("end if");
    }

    /** RETURNING shows what was stored, which a trigger on the table may have changed. */
    private void writeRoot(Block block) {
        PhysicalTable root = site.root();
        List<String> shown = root.columnNames().stream()
                .filter(site.values().names()::contains)
                .toList();
        QueryPart returning = sql.of("returning {0} into {1}", site.held("t", root, shown), site.fields("new", shown));
        List<QueryPart> assignments = assignments(
                root,
                column -> rows.target(root, column).isEmpty()
                        ? rows.value(root, column, "new")
                        : sql.of(
                                "case when own.reaches_entities then {0} else {1} end",
                                rows.value(root, column, "new"), site.values().plain("t", root.nameOf(column))));
        block.when(
                        sql.of("tg_op = 'INSERT'"),
                        "{0}\nvalues ({1})\n{2}",
                        rows.insertInto(root),
                        rows.values(root, "new"),
                        returning)
                .when(
                        sql.of("tg_op = 'UPDATE'"),
                        "update {0} t set {1}\nwhere {2}\n{3}",
                        root.name(),
                        assignments,
                        isOldRow(),
                        returning)
                .when(sql.of("tg_op = 'DELETE'"), "delete from {0} t where {1}", root.name(), isOldRow());
    }

    /**
     * A row that still refers to the entity and can be locked will outlast this transaction. Only without one is the
     * entity itself locked, so that deletes seldom queue, and of two that remove its last rows the later sees it empty.
     */
    private void dropIfUnreferenced(Block block, PhysicalTable entity) {
        String alias = rows.alias(entity);
        List<QueryPart> left = site.referrers(entity).stream()
                .map(referrer -> site.number(referrer) == 0
                        ? sql.of("true")
                        : sql.of("{0} or {1}", changes(referrer), deleted(referrer)))
                .toList();
        QueryPart isNeeded = site.anyOf(site.referrers(entity).stream()
                .map(referrer -> sql.of(
                        "exists (select from {0} r where {1} for key share skip locked)",
                        referrer.name(), site.refers("r", referrer, alias, entity)))
                .toList());
        QueryPart row = sql.of("from {0} t where {1}", entity.name(), rows.matches(entity, "t", "old"));
        block.note("A " + entity.name().name() + " goes with its last row.")
                .open(
                        "if {0} and (tg_op = 'DELETE' or not {1})\nthen",
                        site.anyOf(left), rows.isSame(entity, "old", "new"))
                .add("select * into {0} {1}", rows.variable(entity), row)
                .open("if found and not {0}\nthen", isNeeded)
                .add("perform {0} for update", row)
                .open("if not {0}\nthen", isNeeded)
                .open("begin")
                .add("delete {0}\nand {1}", row, site.isUnreferenced("t", entity))
                .add("{0} := found", deleted(entity))
                .note("Another table refers to it, or a row that this snapshot does not see.")
                .open("exception when foreign_key_violation then")
                .add("null")
                .add("end")
                .add("end if")
                .add("end if")
                .add("end if");
    }

    private List<QueryPart> assignments(PhysicalTable table, Function<String, QueryPart> value) {
        return rows.written(table).stream()
                .filter(column -> !rules.isFixed(site, table, column))
                .map(column -> sql.of("{0} = {1}", sql.name(table.nameOf(column)), value.apply(column)))
                .toList();
    }

    private QueryPart isOldRow() {
        return site.equal(site.keyInRoot("t"), site.key("old"));
    }

    private String rejection() {
        return "Unjoin: " + site.source() + " cannot take this row: ";
    }

    private String concurrentChange() {
        return "Unjoin: A row of " + site.source() + " was changed by another transaction. Run this one again.";
    }

    /** Whether the row keeps its entity, and gives it other values. */
    private Name changes(PhysicalTable entity) {
        return DSL.unquotedName("changes_" + site.number(entity));
    }

    private Name deleted(PhysicalTable entity) {
        return DSL.unquotedName("deleted_" + site.number(entity));
    }

    private TableName name() {
        return site.names().lasting("write");
    }
}
