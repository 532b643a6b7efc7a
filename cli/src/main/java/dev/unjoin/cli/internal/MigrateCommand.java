package dev.unjoin.cli.internal;

import dev.unjoin.Design;
import dev.unjoin.MigrationOptions;
import dev.unjoin.MigrationResult;
import dev.unjoin.Unjoin;
import dev.unjoin.model.Options;
import dev.unjoin.model.ScriptLayout;
import dev.unjoin.model.UnjoinException;
import java.nio.file.Path;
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
            "--place",
            "--merge",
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
            names = "--tidy-names",
            description =
                    "Drop each entity's prefix from its columns: customer.name. The view keeps the source's names.")
    private boolean tidyNames;

    @Option(
            names = "--accept-publications",
            description = "Let the scripts run under a PostgreSQL publication of all tables, or of all in a schema."
                    + " Prepare its subscribers first.")
    private boolean acceptPublications;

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
        Optional<Design> saved = Optional.ofNullable(designFile).map(Design::read);
        MigrationOptions how = migrationOptions();
        how.requireWritable();
        try (Source opened = source.open(options, apply)) {
            Unjoin unjoin = opened.unjoin();
            String table = source.tableIn(opened);
            MigrationResult result = saved.isPresent()
                    ? unjoin.writeMigration(table, saved.get(), how)
                    : unjoin.writeMigration(table, how);
            result.notices().forEach(notice -> tell(notice.message(FlagSpelling.FLAGS)));
            result.files().forEach(file -> tell("Wrote " + file));
            if (apply && result.migration().isPresent()) {
                unjoin.apply(result.migration().get());
                tell("Applied and verified: the view holds the same rows as the source, which is unchanged.");
            }
        }
    }

    private MigrationOptions migrationOptions() {
        MigrationOptions how = MigrationOptions.defaults()
                .withFolder(output)
                .withLayout(layout)
                .withForce(force)
                .withTidyNames(tidyNames)
                .withAcceptPublications(acceptPublications);
        return targetSchema == null ? how : how.withTargetSchema(targetSchema);
    }

    private void requireSensibleOptions() {
        if (apply && layout != ScriptLayout.SQL) {
            throw UnjoinException.input("--apply would leave the tool's history behind the database. Drop it and let "
                    + layout.name().toLowerCase(Locale.ROOT) + " run the files, or use --layout sql.");
        }
        if (apply && source.isFile()) {
            throw UnjoinException.input("--apply needs a database, and the source is a file. Drop it, and run"
                    + " migrate.sql in DuckDB, which loads the file and splits it.");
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
        terminal.print(terminal.redactor().redact(line) + "\n");
    }
}
