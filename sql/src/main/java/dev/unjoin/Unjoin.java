package dev.unjoin;

import dev.unjoin.analyzer.internal.probe.BudgetExceeded;
import dev.unjoin.model.Analysis;
import dev.unjoin.model.Options;
import dev.unjoin.model.UnjoinException;
import dev.unjoin.sql.internal.TableAnalyzer;
import dev.unjoin.sql.internal.catalog.Catalog;
import dev.unjoin.sql.internal.migration.Migrator;
import dev.unjoin.sql.internal.migration.Scripts;
import dev.unjoin.sql.internal.session.Meter;
import dev.unjoin.sql.internal.session.Progress;
import dev.unjoin.sql.internal.session.Session;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import javax.sql.DataSource;
import org.jooq.impl.DSL;

/**
 * The library's entry point. Immutable and thread-safe. Each call borrows connections from the data source and gives
 * them back with the settings they came with. Failures are {@link UnjoinException}s.
 */
public final class Unjoin {
    private final DataSource dataSource;
    private final Options options;

    private Unjoin(DataSource dataSource, Options options) {
        this.dataSource = Objects.requireNonNull(dataSource, "dataSource");
        this.options = Objects.requireNonNull(options, "options");
    }

    public static Unjoin of(DataSource dataSource) {
        return new Unjoin(dataSource, Options.defaults());
    }

    public Unjoin with(Options otherOptions) {
        return new Unjoin(dataSource, otherOptions);
    }

    /**
     * Finds and proves the tables hidden in a table or view. It only reads.
     *
     * @param table {@code name} or {@code schema.name}, resolved as psql does
     */
    public Analysis analyze(String table) {
        return inSession(session -> new TableAnalyzer(session, new Catalog(session).table(table), options).analyze());
    }

    /**
     * Writes the migration of an analyzed table, with the new tables in the source's schema. The design is proved
     * again on all of today's rows and columns, and only its exact dependencies are split. It only reads.
     *
     * @return empty when there is nothing to split off
     * @throws UnjoinException of kind {@code CHECK_FAILED} when the data contradicts the design
     */
    public Optional<Migration> migration(Analysis analysis) {
        return migration(analysis, Optional.empty());
    }

    /**
     * As {@link #migration(Analysis)}, with the new tables in another schema.
     *
     * @param targetSchema the migration creates it if it is missing
     */
    public Optional<Migration> migration(Analysis analysis, String targetSchema) {
        return migration(analysis, Optional.of(targetSchema));
    }

    private Optional<Migration> migration(Analysis analysis, Optional<String> targetSchema) {
        String table = DSL.name(analysis.source().parts()).toString();
        Scripts scripts = inSession(session -> new Migrator(
                        session, new Catalog(session).table(table), options, targetSchema, Optional.empty())
                .plan(analysis));
        return scripts.split().map(split -> new Migration(scripts, split.standalone()));
    }

    private <T> T inSession(Function<Session, T> work) {
        try (Session session = Session.open(dataSource, options.connections(), new Meter(options, Progress.SILENT))) {
            return work.apply(session);
        } catch (BudgetExceeded spent) {
            throw new UnjoinException(UnjoinException.Kind.INPUT, String.valueOf(spent.getMessage()), spent);
        }
    }
}
