package dev.unjoin.dialects.internal.postgres;

import dev.unjoin.model.TableName;
import dev.unjoin.spi.MigrationDialect;
import dev.unjoin.spi.SqlText;
import dev.unjoin.spi.Step;
import dev.unjoin.sql.internal.ddl.SqlFormatter;
import dev.unjoin.sql.internal.migration.Script;
import dev.unjoin.sql.internal.migration.ScriptBuilder;
import java.util.List;
import org.jooq.QueryPart;

/** Writes one script of an online split: a transaction with fixed settings. Single use. */
final class OnlineScript {
    private final OnlineSite site;
    private final SqlText sql;
    private final ScriptBuilder script;

    private OnlineScript(OnlineSite site) {
        this.site = site;
        this.sql = site.sql();
        this.script = new ScriptBuilder(site.context().dialect(), sql);
    }

    /** Continues a transaction. */
    static OnlineScript within(OnlineSite site) {
        return new OnlineScript(site);
    }

    static OnlineScript inOneSnapshot(OnlineSite site) {
        return begin(site, MigrationDialect.Script.VERIFY);
    }

    static OnlineScript readCommitted(OnlineSite site) {
        return begin(site, MigrationDialect.Script.CUTOVER);
    }

    private static OnlineScript begin(OnlineSite site, MigrationDialect.Script like) {
        return new OnlineScript(site)
                .add(site.context().dialect().opening(site.context().site(), like, false));
    }

    /** For a script that writes. Locks on other tables that must precede the snapshot come in the same breath. */
    OnlineScript alone(TableName... read) {
        Block block = site.block().add(List.of(new OnlineState(sql, site.names().state()).lock()));
        for (TableName table : read) {
            block.add("lock table {0} in access share mode", table);
        }
        return add(block.note("Plan for the tables as they are now, and let no check wait for the commit.")
                .add("discard plans")
                .add("set constraints all immediate")
                .steps());
    }

    OnlineScript add(List<Step> steps) {
        script.add(steps);
        return this;
    }

    OnlineScript add(String template, Object... parts) {
        return add(List.of(Step.of(sql.of(template, parts))));
    }

    OnlineScript block(Block block) {
        script.addBlock(block.steps());
        return this;
    }

    /** Creates functions that belong to the source's owner, and that nobody else may call. */
    OnlineScript create(List<Routine> routines) {
        for (Routine routine : routines) {
            QueryPart head = sql.of(
                    "create function {0} {1}\nset search_path = {2} set standard_conforming_strings = on set extra_float_digits = 3\nlanguage plpgsql as",
                    routine.signature(sql), routine.traits(), sql.names(site.functionPath()));
            // A function's body is quoted as that of a DO block is.
            String body = script.asBlock(routine.body()).orElseThrow().substring("do".length());
            script.addAsIs(routine.comment(), SqlFormatter.format(sql.render(head), 0) + body);
        }
        List<String> signatures = routines.stream()
                .map(routine -> sql.render(routine.signature(sql)))
                .toList();
        return block(site.block().add(PostgresGrants.reserveForOwnerOf(sql, site.source(), signatures)));
    }

    /** Their triggers go with them. */
    static QueryPart drop(SqlText sql, List<Routine> routines) {
        return sql.of(
                "drop function if exists {0} cascade",
                routines.stream().map(routine -> routine.signature(sql)).toList());
    }

    Script commit(String header) {
        return script.end(header, false);
    }

    Script withoutCommit(String header) {
        return script.end(header, true);
    }
}
