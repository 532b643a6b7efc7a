package dev.unjoin.sql.internal.session;

import dev.unjoin.analyzer.internal.text.Message;
import dev.unjoin.model.ErrorCode;
import dev.unjoin.spi.Dialect;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Comparator;
import java.util.List;
import java.util.ServiceLoader;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The adapters on the class path. */
public final class Dialects {
    private Dialects() {}

    public static List<Dialect> all() {
        return Stream.of(Thread.currentThread().getContextClassLoader(), Dialect.class.getClassLoader())
                .flatMap(loader -> ServiceLoader.load(Dialect.class, loader).stream())
                .collect(Collectors.toMap(
                        provider -> provider.type().getName(),
                        provider -> provider,
                        (first, same) -> first,
                        TreeMap::new))
                .values()
                .stream()
                .map(ServiceLoader.Provider::get)
                .sorted(Comparator.comparingInt(Dialect::priority).reversed())
                .toList();
    }

    public static Dialect of(Connection connection) throws SQLException {
        for (Dialect dialect : all()) {
            if (dialect.handles(connection)) {
                return dialect;
            }
        }
        throw Message.of("No adapter handles " + connection.getMetaData().getDatabaseProductName()
                        + ". Put dev.unjoin:unjoin-dialects on the class path.")
                .failure(ErrorCode.MISSING_DRIVER);
    }
}
