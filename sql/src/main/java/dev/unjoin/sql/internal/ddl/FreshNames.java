package dev.unjoin.sql.internal.ddl;

import dev.unjoin.model.TableName;
import dev.unjoin.spi.MigrationDialect;
import dev.unjoin.spi.TableEntry;
import dev.unjoin.sql.internal.session.Session;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;

/** Hands out names that fit a length limit and differ from all others, whatever the letter case. */
public final class FreshNames {
    private final int maxBytes;
    private final Set<String> taken = new HashSet<>();

    public FreshNames(int maxBytes, Collection<String> existing) {
        this.maxBytes = maxBytes;
        existing.forEach(this::reserve);
    }

    /** For a new object in the schema of {@code beside}. */
    public static FreshNames inSchemaOf(Session session, TableName beside) {
        return session.withConnection(connection -> {
            MigrationDialect dialect = session.dialect().migrations();
            List<String> existing = new ArrayList<>(dialect.otherNames(connection, beside));
            session.dialect().catalog().tables(connection, beside.catalog()).stream()
                    .map(TableEntry::name)
                    .filter(table -> Objects.equals(table.schema(), beside.schema()))
                    .forEach(table -> existing.add(table.name()));
            return new FreshNames(dialect.maxNameBytes(connection), existing);
        });
    }

    /** Takes exactly this name, and tells whether it was free. */
    public boolean reserve(String name) {
        return taken.add(name.toLowerCase(Locale.ROOT));
    }

    /** The stem with the first suffix that is free, else with the last one and a number. The stem is cut to fit. */
    public String take(String stem, String... suffixes) {
        String last = "";
        for (String suffix : suffixes.length == 0 ? new String[] {""} : suffixes) {
            if (reserve(fitted(stem, suffix))) {
                return fitted(stem, suffix);
            }
            last = suffix;
        }
        int number = 2;
        while (!reserve(fitted(stem, last + "_" + number))) {
            number++;
        }
        return fitted(stem, last + "_" + number);
    }

    private String fitted(String stem, String suffix) {
        boolean upperCase = stem.equals(stem.toUpperCase(Locale.ROOT)) && !stem.equals(stem.toLowerCase(Locale.ROOT));
        String kept = stem;
        while (!kept.isEmpty() && (kept + suffix).getBytes(StandardCharsets.UTF_8).length > maxBytes) {
            kept = kept.substring(0, kept.offsetByCodePoints(kept.length(), -1));
        }
        // Some engines refuse a name that ends in a space.
        return (kept + (upperCase ? suffix.toUpperCase(Locale.ROOT) : suffix)).stripTrailing();
    }
}
