package dev.unjoin.sql.internal.connect;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Keeps passwords out of messages. Thread-safe. */
public final class Secrets {
    private static final String MASK = "***";
    private static final Pattern PARAMETER =
            Pattern.compile("(?i)([\\w.]*(?:password|passwd|pwd|secret|token)\\w*=)([^&;\\s]+)");
    private static final Pattern USER_INFO = Pattern.compile("(://[^:/@\\s]*:|:thin:[^/@\\s]+/)([^\\s]+)(?=@)");
    /** Masking every occurrence of a shorter secret would garble messages, and so give it away. */
    private static final int SHORTEST_MASKED_ANYWHERE = 4;

    private final Set<String> known = ConcurrentHashMap.newKeySet();

    public void add(String secret) {
        if (secret.length() >= SHORTEST_MASKED_ANYWHERE) {
            known.add(secret);
        }
    }

    /** Remembers the passwords that a URL carries. */
    public void addFrom(String url) {
        Stream.of(PARAMETER, USER_INFO)
                .flatMap(pattern -> pattern.matcher(url).results())
                .forEach(match -> add(match.group(2)));
    }

    public String redact(String text) {
        String redacted = text;
        for (String secret : known) {
            redacted = redacted.replace(secret, MASK);
        }
        redacted = PARAMETER.matcher(redacted).replaceAll("$1" + MASK);
        return USER_INFO.matcher(redacted).replaceAll("$1" + MASK);
    }
}
