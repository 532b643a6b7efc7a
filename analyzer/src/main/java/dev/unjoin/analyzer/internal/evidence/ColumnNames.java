package dev.unjoin.analyzer.internal.evidence;

import dev.unjoin.analyzer.internal.names.Name;
import dev.unjoin.analyzer.internal.names.NameReader;
import dev.unjoin.analyzer.internal.relation.ColumnSet;
import dev.unjoin.analyzer.internal.relation.TableMetadata;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The names of one table's columns, and which of them belong together. */
public final class ColumnNames {
    private final List<Name> names;

    private final ColumnSet inSeries;
    private final boolean meaningless;
    private final Map<List<String>, ColumnSet> byPrefix = new HashMap<>();
    private final Map<String, ColumnSet> byWord = new HashMap<>();
    private final Map<String, ColumnSet> byEnding = new HashMap<>();
    private final Map<List<String>, ColumnSet> byWords = new HashMap<>();
    private final Map<Integer, ColumnSet> namesakes = new HashMap<>();

    public ColumnNames(TableMetadata metadata) {
        List<String> texts = metadata.names(metadata.all());
        NameReader reader = NameReader.ofTable(metadata.name(), texts);
        this.names = reader.readColumns(texts);

        long worded = names.stream().filter(name -> !name.isMeaningless()).count();
        this.meaningless = worded <= names.size() / 10;
        // Where all names are numbered, that says nothing of any.
        ColumnSet numbered = series(texts);
        this.inSeries = numbered.equals(metadata.all()) ? ColumnSet.EMPTY : numbered;
        for (int column = 0; column < names.size(); column++) {
            List<String> words = names.get(column).words();
            ColumnSet self = ColumnSet.of(column);
            for (int length = 1; length <= words.size(); length++) {
                byPrefix.merge(words.subList(0, length), self, ColumnSet::with);
                byWord.merge(words.get(length - 1), self, ColumnSet::with);
            }
            if (!words.isEmpty()) {
                byWords.merge(words, self, ColumnSet::with);
                byEnding.merge(ending(names.get(column)), self, ColumnSet::with);
            }
        }
    }

    public Name get(int column) {
        return names.get(column);
    }

    /** Whether most names are only numbers, or a letter or two. */
    public boolean areMeaningless() {
        return meaningless;
    }

    public ColumnSet withWord(String word) {
        return byWord.getOrDefault(word, ColumnSet.EMPTY);
    }

    public ColumnSet startingWith(List<String> prefix) {
        return byPrefix.getOrDefault(prefix, ColumnSet.EMPTY);
    }

    /** The columns that are named after this one, as {@code carrier_name} is after {@code carrier_id}. */
    public ColumnSet namesakes(int column) {
        Name name = names.get(column);
        return namesakes.computeIfAbsent(
                column,
                unseen -> withWord(Name.last(name.stem()))
                        .filter(other -> names.get(other).describes(name)));
    }

    /** The other columns that start with the same word. */
    public ColumnSet family(int column) {
        List<String> words = names.get(column).words();
        return words.isEmpty()
                ? ColumnSet.EMPTY
                : startingWith(words.subList(0, 1)).without(column);
    }

    /** The other columns that share the longest start with this one. */
    public ColumnSet closestFamily(int column) {
        List<String> words = names.get(column).words();
        for (int length = words.size(); length > 0; length--) {
            ColumnSet others =
                    startingWith(words.subList(0, length)).without(twins(column).with(column));
            if (!others.isEmpty()) {
                return others;
            }
        }
        return ColumnSet.EMPTY;
    }

    /** The other columns with the same last word or ordinal. */
    public ColumnSet sameEnding(int column) {
        return byEnding.getOrDefault(ending(names.get(column)), ColumnSet.EMPTY).without(column);
    }

    /** The other columns whose names differ only by an ordinal: {@code name}, {@code name_1}, {@code name_2}. */
    public ColumnSet twins(int column) {
        return byWords.getOrDefault(names.get(column).words(), ColumnSet.EMPTY).without(column);
    }

    /** Whether the column is one of three or more in a row that differ only by a number, such as one for each year. */
    public boolean isInSeries(int column) {
        return inSeries.contains(column);
    }

    private static ColumnSet series(List<String> texts) {
        List<String> patterns =
                texts.stream().map(text -> text.replaceAll("\\d+", "0")).toList();
        return ColumnSet.of(IntStream.range(2, texts.size())
                .filter(last -> patterns.get(last).equals(patterns.get(last - 1))
                        && patterns.get(last).equals(patterns.get(last - 2)))
                .flatMap(last -> IntStream.rangeClosed(last - 2, last)));
    }

    private static String ending(Name name) {
        return name.ordinal().isEmpty() ? name.lastWord() : name.ordinal();
    }
}
