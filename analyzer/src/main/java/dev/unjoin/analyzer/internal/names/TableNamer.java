package dev.unjoin.analyzer.internal.names;

import dev.unjoin.analyzer.internal.relation.ColumnSet;
import dev.unjoin.analyzer.internal.relation.Decomposition;
import dev.unjoin.analyzer.internal.relation.RelationSchema;
import dev.unjoin.analyzer.internal.relation.TableMetadata;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Gives tables the names that a person would, in snake_case. */
public final class TableNamer {
    private static final int SHORTEST_PREFIX = 3;
    private static final int MOST_JOINED_STEMS = 2;

    private final TableMetadata metadata;
    private final Decomposition decomposition;
    private final List<Name> names;

    private TableNamer(TableMetadata metadata, Decomposition decomposition) {
        this.metadata = metadata;
        this.decomposition = decomposition;
        this.names = Name.ofAll(metadata.names(metadata.all()));
    }

    /** One name for each table, all different. */
    public static List<String> name(TableMetadata metadata, Decomposition decomposition) {
        return new TableNamer(metadata, decomposition).names();
    }

    private List<String> names() {
        List<String> plain = IntStream.range(0, decomposition.parts().size())
                .mapToObj(this::plainName)
                .toList();
        String[] chosen = new String[plain.size()];
        Set<String> taken = new HashSet<>(Set.of(metadata.name().toLowerCase(Locale.ROOT)));
        // The row-level table chooses last: an entity has the better claim to a name.
        for (int step = 1; step <= chosen.length; step++) {
            int table = step % chosen.length;
            String wanted = table == 0 ? plain.get(0) : inRole(table, plain);
            if (taken.contains(wanted) && chosen.length > 1) {
                wanted += table == 0 ? "_row" : "_entity";
            }
            chosen[table] = wanted;
            for (int suffix = 2; !taken.add(chosen[table]) && chosen.length > 1; suffix++) {
                chosen[table] = wanted + "_" + suffix;
            }
        }
        return List.of(chosen);
    }

    /** Tells twins apart by the nearest table above them that has no twin: customer_nation, supplier_nation. */
    private String inRole(int table, List<String> plain) {
        IntPredicate hasTwin = index -> Collections.frequency(plain.subList(1, plain.size()), plain.get(index)) > 1;
        int owner = table;
        while (owner > 0 && hasTwin.test(owner)) {
            owner = decomposition.parent(owner);
        }
        return owner == table || owner == 0 ? plain.get(table) : plain.get(owner) + "_" + plain.get(table);
    }

    private String plainName(int table) {
        RelationSchema part = decomposition.parts().get(table);
        List<String> stems = part.key().stream()
                .boxed()
                .sorted(Comparator.comparing(column -> names.get(column).role() == NameRole.PERIOD))
                .map(column -> String.join("_", names.get(column).spelledOut()))
                .filter(stem -> stem.length() > 1)
                .distinct()
                .toList();
        if (table == 0) {
            boolean telling = decomposition.parts().size() > 1
                    && !stems.isEmpty()
                    && stems.size() <= MOST_JOINED_STEMS
                    && stems.size() == part.key().size()
                    && !stems.contains("row");
            return telling ? String.join("_", stems) : snakeCase(metadata.name());
        }
        Optional<String> prefix = commonPrefix(part.columns());
        if (part.key().size() == 1 && !stems.isEmpty()) {
            Name key = names.get(part.key().first());
            boolean unrelated = part.columns().stream()
                    .noneMatch(column -> names.get(column).wordsInCommon(key) > 0);
            return unrelated && key.role() != NameRole.IDENTIFIER ? prefix.orElse(stems.get(0)) : stems.get(0);
        }
        if (!stems.isEmpty() && stems.size() <= MOST_JOINED_STEMS) {
            return String.join("_", stems);
        }
        return prefix.orElseGet(() -> stems.isEmpty()
                ? snakeCase(String.join("_", metadata.names(part.key())))
                : stems.get(0) + "_" + stems.get(stems.size() - 1));
    }

    /** The first word of most of the columns. */
    private Optional<String> commonPrefix(ColumnSet columns) {
        List<String> firstWords = columns.stream()
                .mapToObj(column -> names.get(column).words())
                .filter(words -> words.size() > 1 && words.get(0).length() >= SHORTEST_PREFIX)
                .map(words -> words.get(0))
                .toList();
        return firstWords.stream()
                .filter(word -> 2 * Collections.frequency(firstWords, word) > columns.size())
                .findFirst();
    }

    private static String snakeCase(String text) {
        String name = text.replaceAll("(?<=\\p{Ll})(?=\\p{Lu})", "_")
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^\\p{L}\\p{N}]+", "_")
                .replaceAll("^_|_$", "");
        return name.isEmpty() ? "entity" : name;
    }
}
