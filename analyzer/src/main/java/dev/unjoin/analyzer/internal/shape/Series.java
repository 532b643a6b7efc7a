package dev.unjoin.analyzer.internal.shape;

import dev.unjoin.analyzer.internal.names.NameReader;
import dev.unjoin.analyzer.internal.relation.ColumnSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Columns whose names differ only by a label.
 *
 * @param template what the names share, with {@link Label#GAP} for the label
 * @param members by label, in the source's order
 */
record Series(String template, Label.Kind kind, Map<String, Integer> members) {
    /** So many words before a column's own are a question, and the rest names one of its answers. */
    private static final int WORDS_OF_A_QUESTION = 4;

    private static final int FEWEST_ANSWERS = 3;

    /** Finds the series among a table's names. No column is in two. */
    static List<Series> in(List<String> names) {
        List<Series> found = new ArrayList<>(questions(names));
        ColumnSet taken = ColumnSet.union(found.stream().map(Series::columns));
        for (Series series : labelled(names)) {
            if (!series.columns().intersects(taken)) {
                found.add(series);
                taken = taken.with(series.columns());
            }
        }
        found.sort(Comparator.comparingInt(series -> series.columns().first()));
        return found;
    }

    /** The longest first. */
    private static List<Series> labelled(List<String> names) {
        Map<Label, Map<String, Integer>> byTemplate = new LinkedHashMap<>();
        for (int column = 0; column < names.size(); column++) {
            for (Label label : Label.in(names.get(column))) {
                byTemplate
                        .computeIfAbsent(new Label(label.template(), label.kind(), ""), unseen -> new LinkedHashMap<>())
                        .put(label.text(), column);
            }
        }
        return byTemplate.entrySet().stream()
                .map(entry -> of(entry.getKey(), entry.getValue(), names))
                .filter(series -> series.members.size() > 1)
                .sorted(Comparator.<Series>comparingInt(series -> -series.members.size())
                        .thenComparing(Series::kind))
                .toList();
    }

    private static Series of(Label label, Map<String, Integer> members, List<String> names) {
        if (label.kind() != Label.Kind.NUMBER) {
            return new Series(label.template(), label.kind(), members);
        }
        Map<String, Integer> numbered = new LinkedHashMap<>();
        int least = members.keySet().stream().mapToInt(Integer::parseInt).min().orElseThrow();
        int unnumbered = names.indexOf(label.unnumbered());
        if (unnumbered >= 0 && unnumbered < Collections.min(members.values()) && (least == 1 || least == 2)) {
            numbered.put(String.valueOf(least - 1), unnumbered);
        }
        // Leading zeros stay where they may mean something, as in an age band 014.
        boolean counts = isCounting(members.keySet());
        members.forEach((text, column) -> numbered.put(counts ? String.valueOf(Integer.parseInt(text)) : text, column));
        return new Series(label.template(), label.kind(), numbered);
    }

    /** Neighbours that start with the same long text, as the answers to a question with several do. */
    private static List<Series> questions(List<String> names) {
        List<Series> found = new ArrayList<>();
        int first = 0;
        while (first < names.size()) {
            String shared = names.get(first);
            int end = first + 1;
            while (end < names.size()) {
                String start = sharedStart(shared, names.get(end));
                // A next question may start with a few of the same words.
                if (!isQuestion(start) || (end - first >= FEWEST_ANSWERS && 2 * start.length() < shared.length())) {
                    break;
                }
                shared = start;
                end++;
            }
            if (end - first >= FEWEST_ANSWERS) {
                Map<String, Integer> members = new LinkedHashMap<>();
                String question = shared;
                IntStream.range(first, end).forEach(column -> members.put(answer(question, names.get(column)), column));
                if (members.size() == end - first) {
                    found.add(new Series(shared + Label.GAP, Label.Kind.TEXT, members));
                }
            }
            first = end - first >= FEWEST_ANSWERS ? end : first + 1;
        }
        return found;
    }

    private static boolean isQuestion(String start) {
        return start.strip().split("\\s+", -1).length >= WORDS_OF_A_QUESTION;
    }

    /** Up to the end of a sentence if they share one, else of a word. */
    private static String sharedStart(String one, String other) {
        int length = Arrays.mismatch(one.toCharArray(), other.toCharArray());
        String start = length < 0 ? one : one.substring(0, length);
        return start.replaceFirst("(?s)(?<=[?.])[^?.]*$|\\S*$", "");
    }

    private static String answer(String question, String name) {
        return name.substring(question.length())
                .replaceFirst("^[\\s:_|/-]+", "")
                .replaceFirst("(?s)^\\[(.*)]$", "$1");
    }

    /** Whether the labels are numbers that follow each other. */
    static boolean isCounting(Collection<String> labels) {
        IntSummaryStatistics numbers =
                labels.stream().mapToInt(Integer::parseInt).distinct().summaryStatistics();
        return numbers.getCount() == labels.size() && numbers.getMax() - numbers.getMin() + 1 == labels.size();
    }

    ColumnSet columns() {
        return ColumnSet.of(members.values());
    }

    /** The words of the names, without the label. */
    List<String> words() {
        return NameReader.split(template);
    }
}
