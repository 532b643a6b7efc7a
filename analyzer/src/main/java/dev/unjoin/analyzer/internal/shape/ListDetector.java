package dev.unjoin.analyzer.internal.shape;

import dev.unjoin.analyzer.internal.sample.ListCells;
import dev.unjoin.analyzer.internal.sample.RowSample;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Tells lists from other text with commas in it: prose, names, addresses, dates and numbers. */
final class ListDetector {
    private static final double NEARLY_ALL = 0.9;
    private static final double MOSTLY = 0.7;
    private static final double HALF = 0.5;
    private static final double SOME = 0.2;

    /** So few different values may be the phrases of a fixed vocabulary. */
    private static final int FEW_LISTS = 10;

    /** Below this share of cells with a delimiter, those are exceptions. */
    private static final double FEW_CELLS = 0.02;

    private static final double MANY_CELLS = 0.15;
    private static final double LONGEST_ELEMENT_IN_WORDS = 5;
    private static final int MOST_PARTS_OF_A_NAME = 4;

    private static final Pattern JSON_STRINGS = Pattern.compile("(?s)\\[\\s*(\".*|])");
    private static final Pattern JSON_VALUES =
            Pattern.compile("(?s)\\[\\s*(]|(\"|-?\\d|true|false|null|\\{\\s*[\"}]|\\[).*)");
    private static final Pattern NUMBER =
            Pattern.compile("[^\\p{L}\\d]*(\\d{1,3}(,\\d{2,3})*,\\d{3}(\\.\\d+)?|[\\d.]+,\\d+)[^,\\d]*");
    private static final Pattern SENTENCE = Pattern.compile("\\p{Ll}{4}[.!?](\\s|\\z)");

    /** Elements that never recur can still be told by looking alike. */
    private static final Pattern ADDRESS = Pattern.compile("\\S+@\\S+|\\w+://\\S+");

    private static final Pattern CODE = Pattern.compile("\\S*\\d\\S*|[+(\\d][\\d ()./-]{6,}");
    private static final Pattern FULL_NAME = Pattern.compile("\\p{Lu}[^\\s\\d]*( [^\\s\\d]+){0,2} \\p{Lu}[^\\s\\d]*");

    private final RowSample sample;
    private final int column;
    private final ListCells values;

    ListDetector(RowSample sample, int column) {
        this.sample = sample;
        this.column = column;
        this.values = sample.listCells(column);
    }

    Optional<ListFormat> json() {
        List<ListCells.Cell> cells = values.cells().stream()
                .filter(cell -> cell.text().startsWith("["))
                .toList();
        double arrays = share(
                cells,
                cell -> JSON_VALUES.matcher(cell.text()).matches()
                        && (!cell.whole() || cell.text().strip().endsWith("]")));
        if (values.bracketedShare() < NEARLY_ALL || arrays < NEARLY_ALL) {
            return Optional.empty();
        }
        boolean strings = share(cells, cell -> JSON_STRINGS.matcher(cell.text()).matches()) >= NEARLY_ALL;
        String usual = usualSeparator(cells, strings ? "\"" : "", ',');
        return Optional.of(new ListFormat(strings ? ListFormat.Form.JSON_STRINGS : ListFormat.Form.JSON_VALUES, usual));
    }

    Optional<ListFormat> text() {
        return delimiters().filter(this::isList).findFirst().map(this::format);
    }

    /** For a column that the user calls a list: split at its most frequent delimiter. */
    Optional<ListFormat> textOnRequest() {
        return delimiters().max(Comparator.comparingDouble(values::share)).map(this::format);
    }

    private Stream<Character> delimiters() {
        return ListCells.DELIMITERS.chars().mapToObj(code -> (char) code).filter(mark -> values.share(mark) > 0);
    }

    private ListFormat format(char delimiter) {
        return new ListFormat(ListFormat.Form.TEXT, usualSeparator(values.cells(), "", delimiter));
    }

    private static String usualSeparator(List<ListCells.Cell> cells, String after, char delimiter) {
        return cells.stream()
                .map(ListCells.Cell::text)
                .map(Pattern.compile(Pattern.quote(after) + "( ?[" + delimiter + "] ?)")::matcher)
                .flatMap(Matcher::results)
                .collect(Collectors.groupingBy(match -> match.group(1), TreeMap::new, Collectors.counting()))
                .entrySet()
                .stream()
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .orElse(String.valueOf(delimiter));
    }

    private boolean isList(char delimiter) {
        List<ListCells.Cell> cells = values.cells().stream()
                .filter(cell -> cell.text().indexOf(delimiter) >= 0)
                .toList();
        List<List<String>> lists = cells.stream()
                .map(cell -> elements(cell, delimiter))
                .filter(elements -> elements.size() > 1)
                .toList();
        List<String> elements = lists.stream().flatMap(List::stream).toList();
        if (lists.size() < 2
                || values.share(delimiter) < FEW_CELLS
                || (delimiter == ','
                        && share(cells, cell -> NUMBER.matcher(cell.text()).matches()) >= NEARLY_ALL)
                || isProse(elements)
                || share(elements, ListDetector::isBalanced) < NEARLY_ALL) {
            return false;
        }
        // A name, a date or a pair of coordinates has the same number of parts each time.
        long lengths = lists.stream().map(List::size).distinct().count() + (values.share(delimiter) < 0.98 ? 1 : 0);
        return (lengths > 1 || lists.get(0).size() > 2)
                && (changePlaces(lists) || (lengths > 1 && lookAlike(lists, elements, delimiter)));
    }

    private static List<String> elements(ListCells.Cell cell, char delimiter) {
        List<String> parts = List.of(cell.text().split("\\" + delimiter, -1));
        return parts.subList(0, parts.size() - (cell.whole() ? 0 : 1)).stream()
                .map(String::strip)
                .filter(part -> !part.isEmpty())
                .toList();
    }

    private static boolean isBalanced(String element) {
        return Stream.of("()", "[]", "{}")
                .allMatch(pair -> (element.indexOf(pair.charAt(0)) < 0) == (element.indexOf(pair.charAt(1)) < 0));
    }

    private static boolean isProse(List<String> elements) {
        double words = elements.stream()
                .mapToLong(element ->
                        1 + element.chars().filter(Character::isWhitespace).count())
                .average()
                .orElse(0);
        return words > LONGEST_ELEMENT_IN_WORDS || share(elements, SENTENCE.asPredicate()) > 1 - NEARLY_ALL;
    }

    /** What follows in one list leads another, or stands alone. The parts of a name, a place or a date do not. */
    private boolean changePlaces(List<List<String>> lists) {
        List<String> first = lists.stream().map(list -> list.get(0)).toList();
        List<String> later =
                lists.stream().flatMap(list -> list.stream().skip(1)).toList();
        Set<String> leading = Set.copyOf(first);
        // In "New York, New York" nothing has changed its place.
        Set<String> following = lists.stream()
                .flatMap(list -> list.stream().filter(element -> !element.equals(list.get(0))))
                .collect(Collectors.toSet());
        double lead = share(later, element -> leading.contains(element) || sample.has(column, element));
        double follow = share(first, following::contains);
        boolean pairs = lists.stream().allMatch(list -> list.size() == 2);
        if (lists.size() < FEW_LISTS) {
            return lead >= MOSTLY && follow >= SOME;
        }
        return (lead >= HALF && follow >= SOME) || (!pairs && lead >= SOME && follow >= 2 * SOME);
    }

    private boolean lookAlike(List<List<String>> lists, List<String> elements, char delimiter) {
        long lengths = lists.stream().map(List::size).distinct().count();
        Predicate<Pattern> all = form -> share(elements, form.asMatchPredicate()) >= NEARLY_ALL;
        if (all.test(ADDRESS)) {
            return true;
        }
        boolean clear = delimiter != ',';
        return values.share(delimiter) >= MANY_CELLS
                && ((all.test(CODE) && (clear || lengths > 1))
                        || (all.test(FULL_NAME) && (clear || lengths >= MOST_PARTS_OF_A_NAME)));
    }

    private static <T> double share(List<T> items, Predicate<T> test) {
        return (double) items.stream().filter(test).count() / Math.max(1, items.size());
    }
}
