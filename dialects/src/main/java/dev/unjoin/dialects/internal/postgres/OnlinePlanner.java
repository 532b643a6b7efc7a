package dev.unjoin.dialects.internal.postgres;

import dev.unjoin.analyzer.internal.names.UniqueNames;
import dev.unjoin.analyzer.internal.text.Message;
import dev.unjoin.dialects.internal.Rows;
import dev.unjoin.model.Notice;
import dev.unjoin.model.TableName;
import dev.unjoin.spi.MigrationSite;
import dev.unjoin.spi.SqlText;
import dev.unjoin.spi.Step;
import dev.unjoin.sql.internal.ddl.SchemaNames;
import dev.unjoin.sql.internal.migration.Marker;
import dev.unjoin.sql.internal.migration.MigrationContext;
import dev.unjoin.sql.internal.migration.PlannedTables;
import dev.unjoin.sql.internal.migration.Script;
import dev.unjoin.sql.internal.online.OnlinePlan;
import dev.unjoin.sql.internal.online.Operation;
import dev.unjoin.sql.internal.rules.MovedRules;
import dev.unjoin.sql.internal.rules.Rule;
import dev.unjoin.sql.internal.rules.RulePlacement;
import dev.unjoin.sql.internal.session.Session;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jooq.QueryPart;

/** Reads what the scripts of an online split need from the catalog, and has them written. */
record OnlinePlanner(Session session, PlannedTables planned, TableName stateTable) {
    /** In a schema that is open to all, anyone could plant an operator for a function with its owner's rights to call. */
    private static final String CLOSED_SCHEMAS = """
            select nspname from pg_catalog.pg_namespace
            where nspname !~ '^pg_temp' and not has_schema_privilege('public', oid, 'create')""";

    OnlinePlan plan() {
        UniqueNames free = SchemaNames.beside(session, planned.context().site().view());
        planned.context().created().forEach(table -> free.reserve(table.name()));
        return session.withConnection(connection -> plan(connection, site(connection, free)));
    }

    /** The migration's plan, with foreign keys that wait for the cutover, and the state in place of the marker. */
    private OnlineSite site(Connection connection, UniqueNames free) throws SQLException {
        MigrationContext offline = planned.context();
        MigrationSite where = offline.site();
        List<Rule> rules = new PostgresRules(where.source(), offline.dialect(), Validation.LATER).read(connection);
        List<String> rowKey = OnlineRefusals.requireWorkable(connection, offline, rules);
        OnlineNames names = new OnlineNames(stateTable, offline.marker().name().name());
        MigrationSite guarded = new MigrationSite(
                where.sql(),
                where.source(),
                where.tables(),
                where.view(),
                OnlineGuards.guarded(where.sql(), names, where.rejoin()),
                where.backup(),
                where.mark(),
                where.searchPath());
        RulePlacement placement = new RulePlacement(rules, offline.design());
        MigrationContext context = new MigrationContext(
                offline.engine(),
                guarded,
                offline.design(),
                new Marker(offline.values(), stateTable, Optional.empty(), where.tables()),
                placement,
                new MovedRules(placement, guarded, stateTable, free),
                offline.choices());
        return new OnlineSite(context, names, rowKey, where.rejoin(), functionPath(connection));
    }

    private List<String> functionPath(Connection connection) throws SQLException {
        MigrationContext context = planned.context();
        Set<String> trusted = new HashSet<>(Rows.query(connection, CLOSED_SCHEMAS, row -> row.getString(1)));
        trusted.addAll(
                context.extension().operatorSchemas(connection, context.site().source()));
        return Stream.of(
                        Stream.of("pg_catalog"),
                        context.site().searchPath().stream().filter(trusted::contains),
                        Stream.of("pg_temp"))
                .flatMap(Function.identity())
                .distinct()
                .toList();
    }

    private OnlinePlan plan(Connection connection, OnlineSite site) throws SQLException {
        MigrationContext context = site.context();
        ColumnRules rules = ColumnRules.read(connection, context);
        PostgresBackup backup = PostgresBackup.read(connection, context);
        Mirror newTables = new TablesMirror(site);
        Mirror oldTable = BackupMirror.of(site, rules);
        BuildScripts build = new BuildScripts(site, rules, backup);
        FollowScripts follow = new FollowScripts(site, newTables, oldTable);
        SwapScripts swap = new SwapScripts(
                site,
                rules,
                backup,
                obstacles(connection, site),
                SourceConstraint.read(connection, site.source()).stream()
                        .filter(SourceConstraint::selfReference)
                        .toList());
        Map<Operation, Script> scripts = new EnumMap<>(Operation.class);
        for (Operation operation : Operation.values()) {
            scripts.put(
                    operation,
                    switch (operation) {
                        case COPY -> follow.copy();
                        case END_COPY -> follow.endCopy();
                        case CATCH_UP -> follow.catchUp(newTables);
                        case VERIFY ->
                            follow.verify(
                                    newTables,
                                    planned.sameColumns(),
                                    context.site().view(),
                                    site.source());
                        case VACUUM -> follow.vacuum();
                        case CHECK_CUTOVER -> swap.check();
                        case CUT_OVER -> swap.cutOver();
                        case CATCH_UP_BACKUP -> follow.catchUp(oldTable);
                        case VERIFY_BACKUP ->
                            follow.verify(oldTable, swap.sameColumnsAsPlanned(), site.source(), site.backup());
                        case SWAP_BACK -> swap.swapBack();
                        case SETTLE -> swap.settle();
                        case AWAIT_SNAPSHOTS -> build.awaitSnapshots();
                        case REMOVE -> build.remove();
                        case FINISH -> build.finish();
                        case BACKLOG -> follow.readBacklog();
                        case CONFLICTS -> follow.readConflicts();
                        case TRY_CATCH_UP -> follow.tryCatchUp();
                        case OUTLOOK -> outlook(site, rules);
                    });
        }
        return new OnlinePlan(build.build(planned.indexes()), build.attach(), scripts);
    }

    private List<Step> obstacles(Connection connection, OnlineSite site) throws SQLException {
        SqlText sql = site.sql();
        MigrationContext context = site.context();
        Step published = Step.of(PlPgSql.raiseList(
                sql,
                "exception",
                "The cutover would end the replication of " + site.source() + " by the publication ",
                new PostgresPublications(context).of(PostgresOids.family(sql, site.source())),
                ". Publish the new tables instead, and run this again."));
        return site.block()
                .add(context.failIf(
                        "",
                        context.exists(site.backup()),
                        "The name " + site.backup() + " is taken. Rename what has it."))
                .add(planned.sameColumns())
                .add(new PostgresCutover(context, Validation.LATER).prepare(connection, List.of(published)))
                .steps();
    }

    /** What the plan has to say is repeated, as the run that made it may not live to say it. */
    private Script outlook(OnlineSite site, ColumnRules rules) {
        SqlText sql = site.sql();
        PostgresDependents dependents = new PostgresDependents(site.context());
        Stream<QueryPart> fixed = notices(site, rules).stream()
                .map(notice -> sql.of("select {0}, {1}", notice.code().name(), notice.message()));
        Stream<QueryPart> today = Stream.of(
                listed(
                        Notice.Code.CUTOVER_BLOCKED,
                        "The cutover will refuse while these depend on the source: ",
                        dependents.blockers()),
                listed(
                        Notice.Code.DEPENDENTS_FOLLOW,
                        "The cutover points these at the new tables, and the rollback points them back: ",
                        dependents.followers()),
                listed(
                        Notice.Code.FUNCTIONS_TO_REVIEW,
                        "These name " + site.source()
                                + " in their code. Check that they ask nothing of it that a view cannot do: ",
                        sql.of("{0}\nand proname !~ '^unjoin_'", dependents.functions())));
        return OnlineScript.readCommitted(site)
                .add(
                        "{0}",
                        sql.join("\nunion all\n", Stream.concat(fixed, today).toList()))
                .commit("What to see to before the cutover.");
    }

    private QueryPart listed(Notice.Code code, String before, QueryPart lines) {
        return planned.context()
                .sql()
                .of(
                        "select {0}, {1} || string_agg(line, '; ' order by line) || '.' from (\n{2}\n) listed (line) having count(*) > 0",
                        code.name(), before, lines);
    }

    private static List<Notice> notices(OnlineSite site, ColumnRules rules) {
        MigrationSite where = site.context().site();
        List<Notice> notices = new ArrayList<>(List.of(Message.of(site.source() + " splits into "
                        + where.tables().stream().map(TableName::name).collect(Collectors.joining(", "))
                        + ". Try your queries on the view " + where.view() + ".")
                .notice(Notice.Code.MIGRATION_SUMMARY)));
        site.context()
                .rules()
                .remarks()
                .forEach(remark -> notices.add(Message.of("Not moved, or not whole: " + remark + ".")
                        .notice(Notice.Code.CONSTRAINTS_NOT_MOVED)));
        if (!rules.checks().isEmpty()) {
            notices.add(Message.of("Writes through the view must still pass "
                            + rules.checks().stream()
                                    .map(SourceConstraint::name)
                                    .collect(Collectors.joining(", ")) + ".")
                    .notice(Notice.Code.CONSTRAINTS_NOT_MOVED));
        }
        return notices;
    }
}
