package dev.unjoin.analyzer.internal.audit;

import dev.unjoin.analyzer.internal.score.Direction;
import dev.unjoin.analyzer.internal.score.LinearModel;
import dev.unjoin.analyzer.internal.score.Signal;
import dev.unjoin.analyzer.internal.text.Words;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Says in sentences why columns are taken for a reference. */
final class ReferenceWording {
    private static final int REASONS = 2;

    private ReferenceWording() {}

    static Reference declared(Link link, Inclusion counts) {
        return reference(link, true, counts, "It is declared.", Confidence.SURE);
    }

    /** The reasons are the signals that add most to the choice's score. */
    static <T> Reference found(Link link, Inclusion counts, LinearModel<T> model, T choice, Confidence confidence) {
        List<Signal<T>> signals = model.group().signals();
        double[] measures = model.group().measure(choice);
        String reasons = IntStream.range(0, signals.size())
                .filter(index -> signals.get(index).direction() == Direction.FOR && measures[index] >= 0.5)
                .boxed()
                .sorted(Comparator.comparingDouble(index -> -model.weight(index) * measures[index]))
                .limit(REASONS)
                .map(index -> signals.get(index).description())
                .collect(Collectors.joining(", and "));
        return reference(link, false, counts, reasons.isEmpty() ? "" : "In its favour, " + reasons + ".", confidence);
    }

    private static Reference reference(
            Link link, boolean declared, Inclusion counts, String reason, Confidence confidence) {
        String evidence = (counts(link.to().table(), counts) + " " + reason).strip();
        return new Reference(link, declared, counts.rows(), counts.orphanRows(), evidence, confidence);
    }

    private static String counts(String target, Inclusion inclusion) {
        if (inclusion.values() <= 1) {
            return inclusion.values() == 0
                    ? "No row has a value in it."
                    : "Its one value is " + (inclusion.orphanRows() == 0 ? "a" : "no") + " key of " + target + ".";
        }
        return (inclusion.orphanRows() == 0 ? "All " : Words.number(inclusion.matched()) + " of the ")
                + Words.count(inclusion.values(), "value") + " in " + Words.count(inclusion.rows(), "row")
                + " are among the " + Words.count(inclusion.keys(), "key") + " of " + target + ".";
    }
}
