package dev.unjoin.dialects.internal.postgres;

import dev.unjoin.analyzer.internal.text.Message;
import dev.unjoin.model.ErrorCode;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Turns a {@code postgres://} URI, as psql takes it, into a JDBC URL and properties. */
final class PostgresUrl {
    private static final Pattern URI_FORM =
            Pattern.compile("postgres(?:ql)?://(?:([^:/?]*)(?::(.*))?@)?([^/?@]*)(?:/([^?]*))?(?:\\?(.*))?");
    private static final Map<String, String> RENAMED =
            Map.of("application_name", "ApplicationName", "connect_timeout", "connectTimeout");

    private PostgresUrl() {}

    static Optional<String> toJdbc(String url, Properties properties) {
        if (url.startsWith("jdbc:postgresql:")) {
            return Optional.of(url);
        }
        Matcher uri = URI_FORM.matcher(url);
        if (!uri.matches()) {
            return Optional.empty();
        }
        if (uri.group(1) != null && !uri.group(1).isEmpty()) {
            properties.putIfAbsent("user", decode(uri.group(1)));
        }
        if (uri.group(2) != null) {
            properties.setProperty("password", decode(uri.group(2)));
        }
        Pattern.compile("&")
                .splitAsStream(Objects.requireNonNullElse(uri.group(5), ""))
                .map(parameter -> parameter.split("=", 2))
                .filter(pair -> pair.length == 2)
                .forEach(pair -> properties.putIfAbsent(RENAMED.getOrDefault(pair[0], pair[0]), decode(pair[1])));
        String host = uri.group(3).isEmpty() ? "localhost" : uri.group(3);
        return Optional.of("jdbc:postgresql://" + host + "/" + Objects.requireNonNullElse(uri.group(4), ""));
    }

    private static String decode(String text) {
        try {
            return URLDecoder.decode(text.replace("+", "%2B"), StandardCharsets.UTF_8);
        } catch (IllegalArgumentException malformed) {
            throw Message.of("The URI holds a % that starts no escape. Write it as %25.")
                    .failure(ErrorCode.INVALID_URL);
        }
    }
}
