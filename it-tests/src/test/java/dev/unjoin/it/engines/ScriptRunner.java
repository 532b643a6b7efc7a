package dev.unjoin.it.engines;

import static org.assertj.core.api.Assertions.assertThat;

import dev.unjoin.analyzer.internal.proof.SavedDesign;
import dev.unjoin.it.support.TestDatabase;
import dev.unjoin.model.Options;
import dev.unjoin.model.TableDesign;
import dev.unjoin.sql.internal.migration.MigrationChoices;
import dev.unjoin.sql.internal.migration.Migrator;
import dev.unjoin.sql.internal.migration.Script;
import dev.unjoin.sql.internal.migration.Scripts;
import dev.unjoin.sql.internal.session.Failures;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** The scripts of one migration, and a client that runs them. */
record ScriptRunner(TestDatabase database, Scripts scripts) {
    static ScriptRunner of(TestDatabase database, String table, List<TableDesign> design) {
        return of(database, table, SavedDesign.of(design));
    }

    static ScriptRunner of(TestDatabase database, String table, SavedDesign design) {
        return new ScriptRunner(
                database,
                EngineFixture.read(
                        database,
                        table,
                        (session, source) -> new Migrator(
                                        session,
                                        source,
                                        Options.defaults(),
                                        MigrationChoices.DEFAULTS,
                                        Optional.empty())
                                .plan(design)));
    }

    Scripts.Steps steps() {
        return scripts.split().orElseThrow().standalone();
    }

    ScriptRunner run(Function<Scripts.Steps, Script> script) {
        assertThat(errors(script.apply(steps()).entries(), true)).isEmpty();
        return this;
    }

    /** The first error of a client that stops there. */
    String failure(Function<Scripts.Steps, Script> script) {
        List<String> errors = errors(script.apply(steps()).entries(), true);
        assertThat(errors).as("errors").isNotEmpty();
        return errors.get(0);
    }

    /** Runs statements on a connection of their own. */
    List<String> errors(List<Script.Entry> entries, boolean stopAtFirst) {
        List<String> errors = new ArrayList<>();
        try (Connection connection = database.connect()) {
            for (Script.Entry entry : entries) {
                try (Statement statement = connection.createStatement()) {
                    if (statement.execute(entry.sql())) {
                        statement.getResultSet().next();
                    }
                } catch (SQLException failure) {
                    // A standard check fails by a cast, whose error need not quote the message.
                    boolean cast = "22018".equals(failure.getSQLState());
                    errors.add(Failures.summary(failure) + (cast ? entry.sql() : ""));
                    if (stopAtFirst) {
                        break;
                    }
                }
            }
        } catch (SQLException failure) {
            throw new IllegalStateException(failure);
        }
        return errors;
    }
}
