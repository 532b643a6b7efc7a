package dev.unjoin;

import dev.unjoin.model.Beta;
import dev.unjoin.report.internal.TextPage;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Makes text safe to print: it hides passwords, and escapes control characters. Thread-safe. */
@Beta
public final class Redactor {
    private static final String MASK = "***";
    private static final Pattern PARAMETER =
            Pattern.compile("(?i)([\\w.]*(?:password|passwd|pwd|secret|token)\\w*=)([^&;\\s]+)");
    private static final Pattern USER_INFO = Pattern.compile("(://[^:/@\\s]*:|:thin:[^/@\\s]+/)([^\\s]+)(?=@)");
    /** Masking every occurrence of a shorter secret would garble messages, and so give it away. */
    private static final int SHORTEST_MASKED_ANYWHERE = 4;

    private final Set<String> known = ConcurrentHashMap.newKeySet();

    /** Remembers a password, to hide it wherever it occurs. */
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

    /** Passwords in URLs are hidden even where they were not added. */
    public String redact(String text) {
        String redacted = text;
        for (String secret : known) {
            redacted = redacted.replace(secret, MASK);
        }
        redacted = PARAMETER.matcher(redacted).replaceAll("$1" + MASK);
        return TextPage.printable(USER_INFO.matcher(redacted).replaceAll("$1" + MASK));
    }
}
