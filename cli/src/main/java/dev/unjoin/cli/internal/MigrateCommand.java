package dev.unjoin.cli.internal;

import dev.unjoin.model.Options;
import dev.unjoin.model.UnjoinException;
import dev.unjoin.report.internal.DesignFile;
import dev.unjoin.report.internal.TextPage;
import dev.unjoin.sql.internal.migration.MigrationRunner;
import dev.unjoin.sql.internal.migration.Migrator;
import dev.unjoin.sql.internal.migration.ScriptFolder;
import dev.unjoin.sql.internal.migration.ScriptLayout;
import dev.unjoin.sql.internal.migration.Scripts;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "migrate",
        description = "Writes SQL that splits a table without loss, verifies it, cuts over and rolls back.",
        footer = {"%nExample:", "  unjoin migrate jdbc:postgresql://localhost/shop sales --output split"})
final class MigrateCommand implements Runnable {
    /** They steer a search, and with --design there is none. */
    private static final List<String> SEARCH_OPTIONS = List.of(
            "--key",
            "--split",
            "--keep",
            "--normal-form",
            "--method",
            "--include",
            "--exclude",
            "--where",
            "--epsilon");

    @Spec
    private CommandSpec spec;

    @Option(names = "--output", paramLabel = "DIR", required = true, description = "The folder for the scripts.")
    private Path output;

    @Option(
            names = "--target-schema",
            paramLabel = "NAME",
            description = "Build the new tables in this schema, created if missing. Default: the source's.")
    private @Nullable String targetSchema;

    @Option(names = "--layout", paramLabel = "LAYOUT", description = "sql (default), flyway or liquibase.")
    private ScriptLayout layout = ScriptLayout.SQL;

    @Option(
            names = "--design",
            paramLabel = "FILE",
            description = "Prove and migrate this output of analyze --format json, which you may have edited.")
    private @Nullable Path designFile;

    @Option(
            names = "--apply",
            description = "Also run the migration and its verification. This writes to the database.")
    private boolean apply;

    @Option(names = "--force", description = "Replace scripts that are already in the folder.")
    private boolean force;

    @Mixin
    private DesignOptions design;

    @Mixin
    private SearchOptions search;

    @Mixin
    private SourceOptions source;

    @Override
    public void run() {
        Options options = design.applyTo(search.options());
        requireSensibleOptions();
        Optional<DesignFile> saved = Optional.ofNullable(designFile).map(DesignFile::read);
        ScriptFolder folder = new ScriptFolder(output, layout, force);
        folder.requireUsable();
        try (Source opened = source.open(!apply)) {
            if (apply && opened.file().isPresent()) {
                throw UnjoinException.input("--apply needs a database, and the source is a file. Drop it, and run"
                        + " migrate.sql in DuckDB, which loads the file and splits it.");
            }
            opened.file().ifPresent(file -> file.requireRoomForCopy(output, force));
            Optional<String> loadSql = opened.file().map(file -> file.loadSql(output));
            Scripts scripts = opened.read((session, table) -> {
                Migrator migrator = new Migrator(session, table, options, Optional.ofNullable(targetSchema), loadSql);
                return saved.map(file -> migrator.plan(file.tables(), file.excludedColumns()))
                        .orElseGet(migrator::analyzeAndPlan);
            });
            List<Path> written = new ArrayList<>(folder.write(scripts));
            if (scripts.split().isPresent()) {
                opened.file().flatMap(file -> file.keepCopy(output)).ifPresent(written::add);
            }
            scripts.notices().forEach(this::tell);
            written.forEach(file -> tell("Wrote " + file));
            if (apply && scripts.split().isPresent()) {
                new MigrationRunner(
                                opened.database().dataSource(),
                                opened.database().meter())
                        .apply(scripts.split().orElseThrow());
                tell("Applied and verified: the view holds the same rows as the source, which is unchanged.");
            }
        }
    }

    private void requireSensibleOptions() {
        if (apply && layout != ScriptLayout.SQL) {
            throw UnjoinException.input("--apply would leave the tool's history behind the database. Drop it and let "
                    + layout.name().toLowerCase(Locale.ROOT) + " run the files, or use --layout sql.");
        }
        for (String option : designFile == null ? List.<String>of() : SEARCH_OPTIONS) {
            if (spec.commandLine().getParseResult().hasMatchedOption(option)) {
                throw UnjoinException.input(
                        option + " has no effect with --design. Give it to analyze, or edit the file.");
            }
        }
    }

    private void tell(String line) {
        Terminal terminal = UnjoinCommand.terminal(spec);
        terminal.emit(TextPage.printable(terminal.secrets().redact(line)) + "\n", null);
    }
}
