package dev.unjoin.maven.internal;

import dev.unjoin.analyzer.internal.probe.BudgetExceeded;
import dev.unjoin.model.Options;
import dev.unjoin.model.UnjoinException;
import dev.unjoin.report.internal.TextPage;
import dev.unjoin.sql.internal.connect.DriverJars;
import dev.unjoin.sql.internal.connect.Secrets;
import dev.unjoin.sql.internal.connect.UrlDataSource;
import dev.unjoin.sql.internal.session.Failures;
import dev.unjoin.sql.internal.session.Meter;
import dev.unjoin.sql.internal.session.Progress;
import dev.unjoin.sql.internal.session.Session;
import dev.unjoin.sql.internal.session.Sessions;
import dev.unjoin.sql.internal.session.TimeText;
import java.io.File;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import javax.inject.Inject;
import javax.sql.DataSource;
import org.apache.maven.artifact.Artifact;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProject;
import org.apache.maven.settings.Server;
import org.apache.maven.settings.Settings;
import org.apache.maven.settings.crypto.DefaultSettingsDecryptionRequest;
import org.apache.maven.settings.crypto.SettingsDecrypter;
import org.apache.maven.settings.crypto.SettingsDecryptionResult;
import org.jspecify.annotations.Nullable;

/** What every goal shares: the login, the limits, and failures that show no password. */
abstract class DatabaseMojo extends AbstractMojo {
    private static final String DEFAULT_SERVER = "unjoin-db";

    /** The JDBC URL. */
    @Parameter(property = "unjoin.url")
    private @Nullable String url;

    /** The database user. Default: the one in settings.xml. */
    @Parameter(property = "unjoin.user")
    private @Nullable String user;

    /** The password. Default: the one in settings.xml, else UNJOIN_PASSWORD. */
    @Parameter(property = "unjoin.password")
    private @Nullable String password;

    /** The id of the server in settings.xml that holds the user and password. */
    @Parameter(property = "unjoin.serverId", defaultValue = DEFAULT_SERVER)
    private String serverId;

    /** Skips the goal. */
    @Parameter(property = "unjoin.skip", defaultValue = "false")
    private boolean skip;

    /** Connections to use at once. */
    @Parameter(property = "unjoin.connections", defaultValue = "2")
    private int connections;

    /** Cancels a statement after this long, such as 30s, and fails. */
    @Parameter(property = "unjoin.statementTimeout")
    private @Nullable String statementTimeout;

    /** Stops after this many statements with what is proved so far. */
    @Parameter(property = "unjoin.maxStatements")
    private @Nullable Long maxStatements;

    /** Stops after this long, such as 10m, with what is proved so far. */
    @Parameter(property = "unjoin.maxTime")
    private @Nullable String maxTime;

    /** The most rows to sample from a table. With 0 only counts leave the database. */
    @Parameter(property = "unjoin.sampleRows")
    private @Nullable Integer sampleRows;

    @Parameter(defaultValue = "${project}", readonly = true)
    private MavenProject project;

    @Parameter(defaultValue = "${settings}", readonly = true)
    private Settings settings;

    @Inject
    private SettingsDecrypter decrypter;

    private final Secrets secrets = new Secrets();

    /** An open database. Each read sees one state of it. */
    record Database(DataSource dataSource, Options options, Meter meter) {
        <T> T read(Function<Session, T> work) {
            return Sessions.of(dataSource, options.connections(), meter).read(work);
        }
    }

    abstract void run(Database database);

    @Override
    public final void execute() throws MojoExecutionException, MojoFailureException {
        if (skip) {
            getLog().info("Skipped.");
            return;
        }
        System.setProperty("org.jooq.no-logo", "true");
        System.setProperty("org.jooq.no-tips", "true");
        // As with Flyway, the driver may be a dependency of the project or of the plugin.
        DriverJars drivers = DriverJars.load(project.getArtifacts().stream()
                .map(Artifact::getFile)
                .filter(file -> file != null && file.getName().endsWith(".jar"))
                .map(File::toPath)
                .toList());
        try (drivers) {
            Options options = limits();
            Meter meter = new Meter(options, Progress.SILENT);
            Thread onInterrupt = new Thread(meter::cancel);
            Runtime.getRuntime().addShutdownHook(onInterrupt);
            try {
                run(new Database(connect(), options, meter));
            } finally {
                Runtime.getRuntime().removeShutdownHook(onInterrupt);
            }
        } catch (UnjoinException | BudgetExceeded failure) {
            // The cause stays out: Maven prints it unredacted.
            String message = safe(String.valueOf(failure.getMessage()));
            if (failure instanceof UnjoinException known && known.kind() == UnjoinException.Kind.DATABASE) {
                throw new MojoExecutionException(message);
            }
            throw new MojoFailureException(message);
        }
    }

    final void log(String text) {
        safe(text).lines().forEach(getLog()::info);
    }

    private String safe(String text) {
        return TextPage.printable(secrets.redact(text));
    }

    private Options limits() {
        Options options = Options.defaults().withConnections(connections);
        options = sampleRows == null ? options : options.withSampleRows(sampleRows);
        options = maxStatements == null ? options : options.withMaxStatements(maxStatements);
        options = maxTime == null ? options : options.withMaxTime(TimeText.parse(maxTime));
        return statementTimeout == null ? options : options.withStatementTimeout(TimeText.parse(statementTimeout));
    }

    private DataSource connect() {
        if (url == null) {
            throw UnjoinException.input(
                    "No database is named. Set <url> in the plugin's configuration, or -Dunjoin.url.");
        }
        secrets.addFrom(url);
        Optional<Server> server = server();
        Optional<String> secret = Optional.ofNullable(password)
                .or(() -> server.map(Server::getPassword))
                .or(() -> Optional.ofNullable(System.getenv("UNJOIN_PASSWORD")));
        secret.ifPresent(secrets::add);
        String login = Optional.ofNullable(user)
                .or(() -> server.map(Server::getUsername))
                .orElse(null);
        DataSource dataSource = new UrlDataSource(url, login, secret.orElse(null), true);
        try {
            dataSource.getConnection().close();
        } catch (SQLException refused) {
            if (UrlDataSource.isLoginFailure(refused)) {
                throw new UnjoinException(
                        UnjoinException.Kind.DATABASE,
                        "Login failed. " + Failures.summary(refused) + " Check <user> and <password>, or the server "
                                + serverId + " in settings.xml.",
                        refused);
            }
            throw UrlDataSource.explain(refused);
        }
        return dataSource;
    }

    private Optional<Server> server() {
        Server server = settings.getServer(serverId);
        if (server == null) {
            if (!serverId.equals(DEFAULT_SERVER)) {
                throw UnjoinException.input(
                        "settings.xml has no server with the id " + serverId + ". Add it, or correct <serverId>.");
            }
            return Optional.empty();
        }
        SettingsDecryptionResult decrypted = decrypter.decrypt(new DefaultSettingsDecryptionRequest(server));
        if (!decrypted.getProblems().isEmpty()) {
            throw UnjoinException.input(
                    "Cannot decrypt the password of the server " + serverId + ". Check settings-security.xml.");
        }
        return Optional.of(decrypted.getServer());
    }

    /** The constant that a parameter names, in any letter case. */
    static <E extends Enum<E>> E choice(Class<E> type, String parameter, String given) {
        List<E> choices = List.of(type.getEnumConstants());
        return choices.stream()
                .filter(choice -> choice.name().equalsIgnoreCase(given))
                .findFirst()
                .orElseThrow(() -> UnjoinException.input("<" + parameter + "> is one of "
                        + choices.toString().toLowerCase(Locale.ROOT) + ", not '" + given + "'."));
    }
}
