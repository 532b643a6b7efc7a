package dev.unjoin;

import dev.unjoin.analyzer.internal.BudgetSpent;
import dev.unjoin.model.Analysis;
import dev.unjoin.model.Options;
import dev.unjoin.model.UnjoinException;
import dev.unjoin.sql.internal.TableInquiry;
import dev.unjoin.sql.internal.catalog.Catalog;
import dev.unjoin.sql.internal.session.Meter;
import dev.unjoin.sql.internal.session.Progress;
import dev.unjoin.sql.internal.session.Session;
import java.util.Objects;
import java.util.function.Function;
import javax.sql.DataSource;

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
        return inSession(session -> new TableInquiry(session, new Catalog(session).table(table), options).analyze());
    }

    private <T> T inSession(Function<Session, T> work) {
        try (Session session = Session.open(dataSource, options.connections(), new Meter(options, Progress.SILENT))) {
            return work.apply(session);
        } catch (BudgetSpent spent) {
            throw new UnjoinException(UnjoinException.Kind.INPUT, String.valueOf(spent.getMessage()), spent);
        }
    }
}
