package dev.unjoin.it.support.standin;

import java.net.URI;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.Map;
import java.util.Properties;

/**
 * Stands in for the driver of an engine that a {@link StandInServer} runs. It sends SQL and reads text; it has no bind
 * values and no catalog metadata. It needs only the JDK and this package.
 *
 * <p>The URL is {@code jdbc:standin://127.0.0.1:PORT/DATABASE?METHOD=ANSWER&...}. Each parameter names a method of
 * Connection or DatabaseMetaData, and what it returns, or {@code throw}: {@code
 * getDatabaseProductName=Spark+SQL&setReadOnly=throw}.
 */
public final class StandInDriver extends BareDriver {
    static {
        try {
            DriverManager.registerDriver(new StandInDriver());
        } catch (SQLException failure) {
            throw new IllegalStateException(failure);
        }
    }

    @Override
    public boolean acceptsURL(String url) {
        return url.startsWith("jdbc:standin://127.0.0.1:");
    }

    @Override
    public Connection connect(String url, Properties properties) throws SQLException {
        if (!acceptsURL(url)) {
            return null;
        }
        URI address = URI.create(url.substring("jdbc:".length()));
        Map<String, String> answers = new HashMap<>(Map.of("getURL", url));
        if (address.getRawQuery() != null) {
            for (String parameter : address.getRawQuery().split("&", -1)) {
                String[] parts = parameter.split("=", 2);
                answers.put(parts[0], URLDecoder.decode(parts[1], StandardCharsets.UTF_8));
            }
        }
        return StandInConnection.of(
                new Wire(address.getPort(), address.getPath().replaceFirst("^/", "")), answers);
    }
}
