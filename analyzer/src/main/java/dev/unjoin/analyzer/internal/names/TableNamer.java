package dev.unjoin.analyzer.internal.names;

import dev.unjoin.analyzer.internal.relation.ColumnSet;
import dev.unjoin.analyzer.internal.relation.Decomposition;
import dev.unjoin.analyzer.internal.relation.RelationSchema;
import dev.unjoin.analyzer.internal.relation.TableMetadata;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Gives tables the names that a person would, in snake_case. */
public final class TableNamer {
    private static final int SHORTEST_PREFIX = 3;
    private static final int MOST_JOINED_NAMES = 2;
    private static final int MOST_WORDS = 4;

    private final TableMetadata metadata;
    private final Decomposition decomposition;
    private final List<Name> names;

    private TableNamer(TableMetadata metadata, Decomposition decomposition) {
        List<String> columns = metadata.names(metadata.all());
        this.metadata = metadata;
        this.decomposition = decomposition;
        this.names = NameReader.ofTable(metadata.name(), columns).readColumns(columns);
    }

    /** One name for each table, all different. */
    public static List<String> name(TableMetadata metadata, Decomposition decomposition) {
        return decomposition.parts().size() == 1
                ? List.of(snakeCase(metadata.name()))
                : new TableNamer(metadata, decomposition).names();
    }

    /** As {@link #name}, for a design that has child tables too. */
    public static List<String> nameWithChildren(TableMetadata metadata, Decomposition decomposition) {
        return new TableNamer(metadata, decomposition).names();
    }

    /** What the rows are called in the name of a child table: {@code contact} in {@code contact_phone}. */
    public static String rowNoun(TableMetadata metadata, Decomposition decomposition) {
        return new TableNamer(metadata, decomposition).plainName(0);
    }

    private List<String> names() {
        List<String> plain = IntStream.range(0, decomposition.parts().size())
                .mapToObj(this::plainName)
                .toList();
        UniqueNames unique = UniqueNames.besides(List.of(metadata.name()));
        // The row-level table chooses last: an entity has the better claim to a name.
        List<String> chosen = new ArrayList<>();
        for (int table = 1; table < plain.size(); table++) {
            chosen.add(unique.take(inRole(table, plain), "", "_detail"));
        }
        chosen.add(0, unique.take(plain.get(0), "", "_row"));
        return List.copyOf(chosen);
    }

    /** Tells twins apart by the nearest table above them that has no twin: customer_nation, supplier_nation. */
    private String inRole(int table, List<String> plain) {
        IntPredicate hasTwin = index -> Collections.frequency(plain.subList(1, plain.size()), plain.get(index)) > 1;
        int owner = table;
        while (owner > 0 && hasTwin.test(owner)) {
            owner = decomposition.parent(owner);
        }
        if (owner == table) {
            return plain.get(table);
        }
        String ordinal =
                names.get(decomposition.parts().get(table).key().last()).ordinal();
        return owner > 0
                ? plain.get(owner) + "_" + plain.get(table)
                : plain.get(table) + (ordinal.isEmpty() ? "" : "_" + ordinal);
    }

    private String plainName(int table) {
        RelationSchema part = decomposition.parts().get(table);
        if (part.key().size() == 1) {
            return table == 0
                    ? subjectOfKey(part.key().first()).orElse(snakeCase(metadata.name()))
                    : subjectOf(part).orElse(snakeCase(metadata.label(part.key())));
        }
        List<Optional<String>> subjects = part.key().stream()
                .boxed()
                .sorted(Comparator.comparing(column -> names.get(column).role() == NameRole.PERIOD))
                .map(this::subjectOfPart)
                .distinct()
                .toList();
        List<String> known = subjects.stream().flatMap(Optional::stream).toList();
        boolean joins = !known.isEmpty() && known.size() <= MOST_JOINED_NAMES;
        if (table == 0) {
            return joins && known.size() == subjects.size() ? String.join("_", known) : snakeCase(metadata.name());
        }
        return joins
                ? String.join("_", known)
                : commonPrefix(part.columns())
                        .orElseGet(() -> known.isEmpty()
                                ? snakeCase(metadata.label(part.key()))
                                : known.get(0) + "_" + Name.last(known));
    }

    /** A part of a key that has a table of its own goes by that table's name. */
    private Optional<String> subjectOfPart(int column) {
        return decomposition.parts().stream()
                .skip(1)
                .filter(part -> part.key().equals(ColumnSet.of(column)))
                .findFirst()
                .flatMap(this::subjectOf)
                .or(() -> subjectOfKey(column));
    }

    /** What a table with a key of one column is about. A key such as {@code sku} or {@code iso2} leaves that to its label. */
    private Optional<String> subjectOf(RelationSchema part) {
        Name key = names.get(part.key().first());
        Optional<String> own = subjectOfKey(part.key().first());
        boolean confirmed = key.role() == NameRole.IDENTIFIER
                || key.role() == NameRole.LABEL
                || part.columns().any(column -> names.get(column).wordsNaming(key) > 0);
        if (own.isPresent() && confirmed) {
            // Beside org_name, org_pac_id says only what kind of id an organization has.
            return firstSubject(part.columns().filter(column -> isShorterLabel(names.get(column), key)))
                    .or(() -> own);
        }
        Optional<String> labelled =
                firstSubject(part.columns().filter(column -> names.get(column).role() == NameRole.LABEL));
        return commonPrefix(part.columns())
                .or(() -> key.role() == NameRole.CODE ? own : Optional.empty())
                .or(() -> labelled)
                .or(() -> own)
                .or(() -> byTelltale(part.all()))
                .or(() -> part.columns().toList().stream()
                        .filter(column -> names.get(column).role() == NameRole.UNKNOWN && !isReference(column))
                        .sorted(Comparator.comparingInt(
                                column -> Math.abs(column - part.key().first())))
                        .flatMap(column -> subjectOfKey(column).stream())
                        .findFirst());
    }

    private boolean isReference(int column) {
        return decomposition.parts().stream().anyMatch(part -> part.key().equals(ColumnSet.of(column)));
    }

    private Optional<String> byTelltale(ColumnSet columns) {
        return Vocabulary.TELLTALES.stream()
                .filter(noun -> columns.any(
                        column -> noun.getValue().contains(names.get(column).lastWord())))
                .map(Map.Entry::getKey)
                .findFirst();
    }

    private static boolean isShorterLabel(Name name, Name key) {
        List<String> stem = name.stem();
        return (name.role() == NameRole.LABEL || name.role() == NameRole.UNKNOWN)
                && stem.size() < key.stem().size()
                && key.stem().subList(0, stem.size()).equals(stem)
                && !Vocabulary.KINDS.contains(Name.last(key.stem()));
    }

    private Optional<String> firstSubject(ColumnSet columns) {
        return columns.toList().stream()
                .flatMap(column -> subjectOfKey(column).stream())
                .findFirst();
    }

    /** Empty where the name says only what kind of key it is, or is a number or a whole sentence. */
    private Optional<String> subjectOfKey(int column) {
        // In travel.to_agency_agency_id, the way to the table is no part of its name.
        List<String> stem = names.get(column).stem();
        String text = metadata.columns().get(column).name();
        int way = Math.max(stem.indexOf("to") + 1, text.contains(".") && stem.size() > 1 ? 1 : 0);
        boolean repeats = stem.stream().distinct().count() < stem.size();
        List<String> words =
                new ArrayList<>(stem.stream().skip(repeats ? way : 0).distinct().toList());
        words.removeIf(word -> Vocabulary.FILLERS.contains(word) || Vocabulary.isMarker(word));
        boolean says = words.stream().anyMatch(word -> word.length() > 1 && !Name.isNumber(word))
                && !Name.isNumber(words.get(0))
                && words.size() <= MOST_WORDS;
        return says ? Optional.of(String.join("_", words)) : Optional.empty();
    }

    /** The first word of most of the columns. */
    private Optional<String> commonPrefix(ColumnSet columns) {
        List<String> firstWords = columns.stream()
                .mapToObj(column -> names.get(column).words())
                .filter(words -> words.size() > 1 && words.get(0).length() >= SHORTEST_PREFIX)
                .map(words -> words.get(0))
                .filter(word -> !Vocabulary.FILLERS.contains(word) && !Name.isNumber(word))
                .toList();
        return firstWords.stream()
                .filter(word -> Collections.frequency(firstWords, word) > Math.max(1, columns.size() / 2))
                .findFirst();
    }

    private static String snakeCase(String text) {
        String name = text.replaceAll("(?<=\\p{Ll})(?=\\p{Lu})", "_")
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^\\p{L}\\p{N}]+", "_")
                .replaceAll("^_|_$", "");
        return name.isEmpty() || name.chars().noneMatch(Character::isLetter)
                ? ("entity_" + name).replaceAll("_$", "")
                : name;
    }
}
