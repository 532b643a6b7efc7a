package dev.unjoin.sql.internal.connect;

import dev.unjoin.analyzer.internal.text.Message;
import dev.unjoin.analyzer.internal.text.Option;
import dev.unjoin.model.ErrorCode;
import dev.unjoin.sql.internal.session.DialectExtension;
import dev.unjoin.sql.internal.session.Dialects;
import dev.unjoin.sql.internal.session.Failures;
import java.io.PrintWriter;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.util.Comparator;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.Properties;
import java.util.ServiceLoader;
import java.util.logging.Logger;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** Opens a URL as its engine's adapter prepares it. It does not pool. Its failures may quote the URL, password included. */
public final class UrlDataSource implements DataSource {
    private final String url;
    private final Properties properties = new Properties();
    private final Driver driver;

    /**
     * The drivers are those that the thread's context class loader offers.
     *
     * @param user overrides the URL's user where the driver lets it
     */
    public UrlDataSource(
            String givenUrl,
            @Nullable String user,
            @Nullable String password,
            boolean readOnly,
            OptionalLong memoryLimit) {
        if (user != null) {
            properties.setProperty("user", user);
        }
        if (password != null) {
            properties.setProperty("password", password);
        }
        this.url = Dialects.all().stream()
                .flatMap(dialect -> dialect.prepareUrl(givenUrl, properties, readOnly).stream())
                .findFirst()
                .orElse(givenUrl);
        this.driver = driverFor(url);
        Dialects.all()
                .forEach(dialect -> DialectExtension.of(dialect).limitMemory(url, properties, memoryLimit, readOnly));
    }

    /** Fails with advice where there is none. */
    public static Driver driverFor(String url) {
        ClassLoader nearest = Thread.currentThread().getContextClassLoader();
        String scheme = url.replaceFirst("(?s)^jdbc:(\\w+):.*", "$1");
        try {
            // A driver that the user added comes before a bundled one that takes the same URL.
            // Each takes a while to start, so one that is named like the URL is asked before others.
            for (ServiceLoader.Provider<Driver> provider : ServiceLoader.load(Driver.class).stream()
                    .sorted(Comparator.<ServiceLoader.Provider<Driver>, Boolean>comparing(
                                    found -> !Objects.equals(found.type().getClassLoader(), nearest))
                            .thenComparing(
                                    found -> !found.type().getPackageName().contains(scheme)))
                    .toList()) {
                Driver candidate = provider.get();
                if (candidate.acceptsURL(url)) {
                    return candidate;
                }
            }
        } catch (SQLException failure) {
            throw Failures.ofConnecting(failure);
        }
        throw Dialects.all().stream()
                .flatMap(dialect -> DialectExtension.of(dialect)
                        .driverJar(url)
                        .map(jar -> Message.of(
                                "Unjoin comes without the driver for " + dialect.name() + ". Get " + jar
                                        + ", and give it with ",
                                Option.DRIVER,
                                "."))
                        .stream())
                .findFirst()
                .orElseGet(() -> Message.of(
                        "No JDBC driver accepts the URL " + url
                                + ". Check its form, such as jdbc:postgresql://host:5432/database, or add a driver with ",
                        Option.DRIVER,
                        "."))
                .failure(ErrorCode.MISSING_DRIVER);
    }

    @Override
    public Connection getConnection() throws SQLException {
        Properties copy = new Properties();
        copy.putAll(properties);
        return driver.connect(url, copy);
    }

    @Override
    public Connection getConnection(String user, String password) throws SQLException {
        throw new SQLFeatureNotSupportedException();
    }

    @Override
    public @Nullable PrintWriter getLogWriter() {
        return null;
    }

    @Override
    public void setLogWriter(PrintWriter writer) {}

    @Override
    public void setLoginTimeout(int seconds) {}

    @Override
    public int getLoginTimeout() {
        return 0;
    }

    @Override
    public Logger getParentLogger() throws SQLFeatureNotSupportedException {
        throw new SQLFeatureNotSupportedException();
    }

    @Override
    public <T> T unwrap(Class<T> type) throws SQLException {
        throw new SQLException("Not a wrapper.");
    }

    @Override
    public boolean isWrapperFor(Class<?> type) {
        return false;
    }
}
