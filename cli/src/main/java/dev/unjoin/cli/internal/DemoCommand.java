package dev.unjoin.cli.internal;

import dev.unjoin.model.Options;
import dev.unjoin.sql.internal.connect.UrlDataSource;
import dev.unjoin.sql.internal.session.Failures;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Optional;
import java.util.UUID;
import javax.sql.DataSource;
import org.jooq.SQLDialect;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "demo",
        description = "Generates a small orders table in embedded DuckDB and analyzes it.",
        footer = {"%nExample:", "  unjoin demo --method paper"})
final class DemoCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Mixin
    private ReportOptions report;

    @Mixin
    private DesignOptions design;

    @Mixin
    private SearchOptions search;

    @Option(names = "--show-sql", description = "Print each statement and its time to standard error.")
    private boolean showSql;

    @Override
    public void run() {
        Options options = design.applyTo(search.options());
        DataSource memory = new UrlDataSource("jdbc:duckdb::memory:demo" + UUID.randomUUID(), null, null, false);
        ProgressLines progress = new ProgressLines(UnjoinCommand.terminal(spec), showSql);
        try (Connection keeper = memory.getConnection();
                Source source =
                        new Source(new Database(memory, true, options, progress), OrdersTable.NAME, Optional.empty())) {
            OrdersTable.create(keeper, SQLDialect.DUCKDB);
            report.analyzeAndReport(source, options);
        } catch (SQLException failure) {
            throw Failures.of(failure);
        }
    }
}
