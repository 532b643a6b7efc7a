package dev.unjoin.cli.internal;

import dev.unjoin.AnalysisResult;
import dev.unjoin.ConnectOptions;
import dev.unjoin.Database;
import dev.unjoin.model.Options;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.UUID;
import java.util.function.Consumer;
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
        Options options = report.applyTo(design.applyTo(search.options()));
        Consumer<AnalysisResult> reporter = report.reporter();
        Database memory = Database.open(
                "jdbc:duckdb::memory:demo" + UUID.randomUUID(),
                ConnectOptions.defaults().withWrites(true));
        // The database lasts for as long as one connection to it is open.
        try (Connection keeper = memory.dataSource().getConnection();
                Source source = Source.of(memory, options, new ProgressLines(UnjoinCommand.terminal(spec), showSql))) {
            OrdersTable.create(keeper, SQLDialect.DUCKDB);
            reporter.accept(source.unjoin().decompose(OrdersTable.NAME));
        } catch (SQLException failure) {
            throw new IllegalStateException(failure);
        }
    }
}
