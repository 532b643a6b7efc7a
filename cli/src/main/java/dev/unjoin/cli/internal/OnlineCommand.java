package dev.unjoin.cli.internal;

import dev.unjoin.Design;
import dev.unjoin.OnlineOptions;
import dev.unjoin.OnlineResult;
import dev.unjoin.OnlineSplit;
import dev.unjoin.model.Options;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "online",
        description = "Splits a PostgreSQL table while the application keeps writing.",
        footer = {"%nExample:", "  unjoin online start jdbc:postgresql://localhost/shop sales"},
        subcommands = {
            OnlineCommand.Start.class,
            OnlineCommand.Status.class,
            OnlineCommand.Cutover.class,
            OnlineCommand.Rollback.class,
            OnlineCommand.Finish.class
        })
final class OnlineCommand {
    @Command(
            name = "start",
            description = "Builds, fills and verifies the new tables. Run again, it resumes or catches up.",
            footer = {"%nExample:", "  unjoin online start jdbc:postgresql://localhost/shop sales --design sales.json"})
    static final class Start implements Runnable {
        @Option(
                names = "--design",
                paramLabel = "FILE",
                description = "Prove and use this output of analyze --format json, which you may have edited.")
        private @Nullable Path designFile;

        @Option(
                names = "--target-schema",
                paramLabel = "NAME",
                description = "Build the new tables in this schema, created if missing. Default: the source's.")
        private @Nullable String targetSchema;

        @Option(
                names = "--tidy-names",
                description =
                        "Drop each entity's prefix from its columns: customer.name. The view keeps the source's names.")
        private boolean tidyNames;

        @Option(
                names = "--separate-roles",
                description =
                        "Give each role of the design's shared tables its own. Without --design, that is always done.")
        private boolean separateRoles;

        @Mixin
        private BatchOptions batches;

        @Mixin
        private StepOptions step;

        @Mixin
        private OnlineTable table;

        @Override
        public void run() {
            Optional<Design> design = Optional.ofNullable(designFile).map(Design::read);
            OnlineOptions how = batches.applyTo(step.options()).withTidyNames(tidyNames);
            table.run(
                    Options.defaults().withSeparateRoles(separateRoles),
                    targetSchema == null ? how : how.withTargetSchema(targetSchema),
                    split -> design.map(split::start).orElseGet(split::start));
        }
    }

    @Command(
            name = "status",
            description = "Shows the stage, the log and what to see to. Exits 1 with the rows that break the design.",
            footer = {"%nExample:", "  unjoin online status jdbc:postgresql://localhost/shop sales"})
    static final class Status implements Callable<Integer> {
        @Mixin
        private OnlineTable table;

        @Override
        public Integer call() {
            OnlineResult status = table.run(OnlineOptions.defaults(), OnlineSplit::status);
            return status.conflicts().isEmpty() ? 0 : UnjoinCommand.CHECK_FAILED;
        }
    }

    @Command(
            name = "cutover",
            description = "Catches up, verifies, and puts a writable view in the table's place.",
            footer = {"%nExample:", "  unjoin online cutover jdbc:postgresql://localhost/shop sales"})
    static final class Cutover implements Runnable {
        @Mixin
        private BatchOptions batches;

        @Mixin
        private StepOptions step;

        @Mixin
        private OnlineTable table;

        @Override
        public void run() {
            table.run(batches.applyTo(step.options()), OnlineSplit::cutover);
        }
    }

    @Command(
            name = "rollback",
            description = "Undoes whichever steps have run, and keeps every write.",
            footer = {"%nExample:", "  unjoin online rollback jdbc:postgresql://localhost/shop sales"})
    static final class Rollback implements Runnable {
        @Option(
                names = "--keep-tables",
                description = "Undo only the cutover. The new tables follow the source again, ready for another.")
        private boolean keepTables;

        @Mixin
        private BatchOptions batches;

        @Mixin
        private StepOptions step;

        @Mixin
        private OnlineTable table;

        @Override
        public void run() {
            table.run(batches.applyTo(step.options()).withKeepTables(keepTables), OnlineSplit::rollback);
        }
    }

    @Command(
            name = "finish",
            description = "Drops the old table and the logs. No rollback is possible afterwards.",
            footer = {"%nExample:", "  unjoin online finish jdbc:postgresql://localhost/shop sales --yes"})
    static final class Finish implements Runnable {
        @Spec
        private CommandSpec spec;

        @Option(names = "--yes", description = "Do not ask for a confirmation.")
        private boolean yes;

        @Mixin
        private StepOptions step;

        @Mixin
        private OnlineTable table;

        @Override
        public void run() {
            if (!yes && !step.isDryRun()) {
                Confirmation.require(
                        UnjoinCommand.terminal(spec),
                        "This drops the old table behind " + table.name()
                                + ", and no rollback is possible afterwards.");
            }
            table.run(step.options(), OnlineSplit::finish);
        }
    }
}
