package dev.unjoin.cli.internal;

import dev.unjoin.model.Options;
import dev.unjoin.sql.internal.connect.DriverJars;
import dev.unjoin.sql.internal.connect.UrlDataSource;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** How to log in, and how much to ask of the server. */
final class ConnectionOptions {
    private static final String PASSWORD_VARIABLE = "UNJOIN_PASSWORD";

    @Spec(Spec.Target.MIXEE)
    private CommandSpec spec;

    @Option(
            names = "--user",
            paramLabel = "NAME",
            description = "Database user. The password comes from the URL, UNJOIN_PASSWORD, .pgpass or a prompt.")
    private @Nullable String user;

    @Option(
            names = "--driver",
            paramLabel = "FILE.jar",
            description = "A JDBC driver or an engine adapter to load, or a folder of them. May be repeated.")
    private List<Path> drivers = new ArrayList<>();

    @Option(names = "--connections", paramLabel = "N", description = "Connections to use at once. Default: 2.")
    private int connections = 2;

    @Option(
            names = "--statement-timeout",
            paramLabel = "TIME",
            converter = Durations.class,
            description = "Cancel a statement after this long, such as 30s, and fail.")
    private @Nullable Duration statementTimeout;

    @Option(
            names = "--max-statements",
            paramLabel = "N",
            description = "Stop after this many statements with what is proved so far.")
    private long maxStatements = Long.MAX_VALUE;

    @Option(
            names = "--max-time",
            paramLabel = "TIME",
            converter = Durations.class,
            description = "Stop after this long, such as 10m, with what is proved so far.")
    private @Nullable Duration maxTime;

    @Option(names = "--show-sql", description = "Print each statement and its time to standard error.")
    private boolean showSql;

    /** The limits that were given, on top of other options. */
    Options applyTo(Options options) {
        Options limited = options.withConnections(connections).withMaxStatements(maxStatements);
        limited = statementTimeout == null ? limited : limited.withStatementTimeout(statementTimeout);
        return maxTime == null ? limited : limited.withMaxTime(maxTime);
    }

    /** Connects, and asks for the password if the server wants one that was not given. */
    Database open(String url, boolean readOnly) {
        Terminal terminal = UnjoinCommand.terminal(spec);
        String password = terminal.environment().get(PASSWORD_VARIABLE);
        try {
            try {
                return open(url, password, readOnly);
            } catch (SQLException refused) {
                if (password != null || !UrlDataSource.isLoginFailure(refused)) {
                    throw refused;
                }
                return open(url, PasswordPrompt.ask(terminal).orElseThrow(() -> refused), readOnly);
            }
        } catch (SQLException failure) {
            throw UrlDataSource.explain(failure);
        }
    }

    private Database open(String url, @Nullable String password, boolean readOnly) throws SQLException {
        Terminal terminal = UnjoinCommand.terminal(spec);
        if (password != null) {
            terminal.secrets().add(password);
        }
        DriverJars jars = DriverJars.load(drivers);
        try {
            DataSource unpooled = new UrlDataSource(url, user, password, readOnly);
            return new Database(
                    unpooled, jars, readOnly, applyTo(Options.defaults()), new ProgressLines(terminal, showSql));
        } catch (SQLException | RuntimeException failure) {
            jars.close();
            throw failure;
        }
    }
}
