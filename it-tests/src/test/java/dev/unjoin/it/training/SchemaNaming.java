package dev.unjoin.it.training;

import dev.unjoin.analyzer.internal.audit.ColumnProfile;
import dev.unjoin.analyzer.internal.audit.Endpoint;
import dev.unjoin.analyzer.internal.audit.Link;
import dev.unjoin.analyzer.internal.audit.TableProfile;
import dev.unjoin.analyzer.internal.names.Name;
import dev.unjoin.analyzer.internal.names.NameReader;
import dev.unjoin.model.Column;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;

/** Habits of naming, under which a known schema is shown again. */
public enum SchemaNaming {
    AS_GIVEN,
    /** A key of one column is {@code id}, and a column that had its name is {@code TABLE_id}. */
    PLAIN_IDS,
    /** Lower case without separators. */
    RUN_TOGETHER,
    /** A part of the references is named for roles that no table has. */
    ROLES,
    /** Every word but {@code id} is in an unknown language. */
    FOREIGN,
    /** The tables have names that their columns do not use. */
    CRYPTIC_TABLES,
    /** Tables are t1, t2 and each table's columns c1, c2. */
    BLIND;

    private static final double SHARE_OF_ROLES = 0.25;

    String table(KnownSchema schema, TableProfile table) {
        return switch (this) {
            case AS_GIVEN, PLAIN_IDS, ROLES -> table.name();
            case RUN_TOGETHER -> String.join("", NameReader.split(table.name()));
            case FOREIGN, CRYPTIC_TABLES -> foreign(NameReader.split(table.name()));
            case BLIND -> "t" + (schema.tables().indexOf(table) + 1);
        };
    }

    String column(KnownSchema schema, TableProfile table, int position, Random random) {
        String name = table.columns().get(position).name();
        Endpoint column = new Endpoint(table.name(), List.of(name));
        Optional<Endpoint> parent = schema.declared()
                .allReferences()
                .filter(link -> link.from().equals(column))
                .map(Link::to)
                .findFirst();
        return switch (this) {
            case AS_GIVEN, CRYPTIC_TABLES -> name;
            case PLAIN_IDS -> plainId(schema, column, parent);
            case RUN_TOGETHER -> String.join("", NameReader.split(name));
            case ROLES ->
                parent.isPresent() && !isKey(schema, column) && random.nextDouble() < SHARE_OF_ROLES
                        ? role(table.columns().get(position).column())
                        : name;
            case FOREIGN -> foreign(NameReader.split(name));
            case BLIND -> "c" + (position + 1);
        };
    }

    private static String plainId(KnownSchema schema, Endpoint column, Optional<Endpoint> parent) {
        String name = column.columns().get(0);
        if (parent.isEmpty()) {
            return isKey(schema, column) ? "id" : name;
        }
        String key = parent.get().columns().get(0);
        String table = String.join("_", Name.of(parent.get().table()).subject());
        return name.endsWith(key) && !key.equalsIgnoreCase("id")
                ? name.substring(0, name.length() - key.length()) + table + "_id"
                : name;
    }

    private static boolean isKey(KnownSchema schema, Endpoint column) {
        return schema.declared().keys().anyMatch(column::equals);
    }

    /** A column of codes needs no "id" to be understood, as in {@code origin}. */
    private static String role(Column column) {
        Name parsed = Name.of(column.name());
        return foreign(parsed.subject()) + (parsed.points() && ColumnProfile.isNumber(column.kind()) ? "_id" : "");
    }

    /** The letters are shifted, but for a final s, so that words stay as alike as they were. */
    private static String foreign(List<String> words) {
        return words.stream()
                .map(word -> {
                    String stem = word.replaceFirst("(?<=...)(id|s)$|^id$", "");
                    StringBuilder shifted = new StringBuilder();
                    stem.chars()
                            .forEach(letter -> shifted.append(
                                    (char) (letter >= 'a' && letter <= 'z' && letter != 's' ? shift(letter) : letter)));
                    return shifted + word.substring(stem.length());
                })
                .collect(Collectors.joining("_"));
    }

    private static char shift(int letter) {
        String letters = "aeiouy".indexOf(letter) >= 0 ? "aeiouy" : "bcdfghjklmnpqrtvwxz";
        return letters.charAt((letters.indexOf(letter) + 1) % letters.length());
    }
}
