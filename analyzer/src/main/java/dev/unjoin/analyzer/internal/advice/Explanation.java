package dev.unjoin.analyzer.internal.advice;

import java.util.List;

/**
 * The signals behind one decision of a design.
 *
 * @param subject the table or column that it is about
 * @param score the log of the odds for the decision: the sum of all its signals, of which the strongest are listed
 */
public record Explanation(String subject, String decision, double score, List<Reason> reasons) {
    /** {@code points} is the signal's value times its weight. */
    public record Reason(String signal, String description, double points) {}
}
