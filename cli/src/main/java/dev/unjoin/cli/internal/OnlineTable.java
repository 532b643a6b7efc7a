package dev.unjoin.cli.internal;

import dev.unjoin.OnlineOptions;
import dev.unjoin.OnlineResult;
import dev.unjoin.OnlineSplit;
import dev.unjoin.model.Options;
import java.util.function.Consumer;
import java.util.function.Function;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** URL TABLE: the table that an online step works on. */
final class OnlineTable {
    @Spec(Spec.Target.MIXEE)
    private CommandSpec spec;

    @Parameters(index = "0", paramLabel = "URL", description = "A PostgreSQL JDBC URL or a postgres:// URI.")
    private String url;

    @Parameters(index = "1", paramLabel = "TABLE", description = "The table: name or schema.name.")
    private String table;

    @Mixin
    private ConnectionOptions connection;

    String name() {
        return table;
    }

    /** Takes a step, and prints its result. Beside SQL all else goes to standard error, so that the SQL can be saved. */
    OnlineResult run(OnlineOptions how, Function<OnlineSplit, OnlineResult> step) {
        return run(Options.defaults(), how, step);
    }

    OnlineResult run(Options options, OnlineOptions how, Function<OnlineSplit, OnlineResult> step) {
        Terminal terminal = UnjoinCommand.terminal(spec);
        // PostgreSQL writes without being asked to, and an engine that will be refused must not create its file.
        try (Source opened = connection.open(url, options, false)) {
            OnlineResult result = step.apply(opened.unjoin().online(table, how));
            Consumer<String> tell = result.sql().isEmpty()
                    ? line -> terminal.print(terminal.redactor().redact(line) + "\n")
                    : terminal::say;
            terminal.print(result.sql());
            result.notices().forEach(notice -> tell.accept(notice.message(FlagSpelling.FLAGS)));
            tell.accept(result.text());
            return result;
        }
    }
}
