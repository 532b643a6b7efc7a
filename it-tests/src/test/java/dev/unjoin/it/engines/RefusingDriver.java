package dev.unjoin.it.engines;

import dev.unjoin.it.support.standin.BareDriver;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.util.Properties;

/** A real driver whose connections refuse the methods that match a pattern: {@code jdbc:refusing:HOW:PATTERN:URL}. */
public final class RefusingDriver extends BareDriver {
    private static final String PREFIX = "jdbc:refusing:";

    /** The ways in which drivers refuse. */
    enum Refusal {
        /** A pool closes the connection on this one. */
        NOT_SUPPORTED,
        WITHOUT_STATE,
        UNCHECKED;

        Exception of(String method) {
            return switch (this) {
                case NOT_SUPPORTED -> new SQLFeatureNotSupportedException(method, "0A000");
                case WITHOUT_STATE -> new SQLException(method);
                case UNCHECKED -> new IllegalStateException(method);
            };
        }
    }

    static String url(Refusal refusal, String methods, String realUrl) {
        return PREFIX + refusal + ":" + methods + ":" + realUrl;
    }

    @Override
    public boolean acceptsURL(String url) {
        return url.startsWith(PREFIX);
    }

    @Override
    public Connection connect(String url, Properties properties) throws SQLException {
        if (!acceptsURL(url)) {
            return null;
        }
        String[] parts = url.substring(PREFIX.length()).split(":", 3);
        Connection real = DriverManager.getConnection(parts[2]);
        return (Connection) Proxy.newProxyInstance(
                RefusingDriver.class.getClassLoader(),
                new Class<?>[] {Connection.class},
                (proxy, method, arguments) -> {
                    if (method.getName().matches(parts[1])) {
                        throw Refusal.valueOf(parts[0]).of(method.getName());
                    }
                    try {
                        return method.invoke(real, arguments);
                    } catch (InvocationTargetException failure) {
                        throw failure.getCause();
                    }
                });
    }
}
