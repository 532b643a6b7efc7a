package dev.unjoin;

import dev.unjoin.model.Beta;
import dev.unjoin.sql.internal.connect.UrlDataSource;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import javax.sql.DataSource;

/** How to open a URL. Immutable: chain the {@code with} methods. */
@Beta
public final class ConnectOptions {
    private Optional<String> user = Optional.empty();
    private Optional<String> password = Optional.empty();
    private List<Path> drivers = List.of();
    private boolean writes;

    private ConnectOptions() {}

    public static ConnectOptions defaults() {
        return new ConnectOptions();
    }

    /** Overrides the URL's user, where the driver lets it. */
    public ConnectOptions withUser(String value) {
        return changed(copy -> copy.user = Optional.of(value));
    }

    /** For a URL that carries none. */
    public ConnectOptions withPassword(String value) {
        return changed(copy -> copy.password = Optional.of(value));
    }

    /** Jars, or folders of jars, with JDBC drivers or adapters that are not on the class path. */
    public ConnectOptions withDrivers(List<Path> value) {
        return changed(copy -> copy.drivers = List.copyOf(value));
    }

    /** Opens an embedded database for writing too, as {@link Unjoin#apply} needs. */
    public ConnectOptions withWrites(boolean value) {
        return changed(copy -> copy.writes = value);
    }

    Optional<String> password() {
        return password;
    }

    List<Path> drivers() {
        return drivers;
    }

    DataSource dataSource(String url) {
        return new UrlDataSource(url, user.orElse(null), password.orElse(null), !writes);
    }

    private ConnectOptions changed(Consumer<ConnectOptions> change) {
        ConnectOptions copy = new ConnectOptions();
        copy.user = user;
        copy.password = password;
        copy.drivers = drivers;
        copy.writes = writes;
        change.accept(copy);
        return copy;
    }
}
