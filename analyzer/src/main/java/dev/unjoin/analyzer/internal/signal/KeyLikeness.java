package dev.unjoin.analyzer.internal.signal;

import dev.unjoin.analyzer.internal.evidence.ColumnTraits;
import dev.unjoin.analyzer.internal.evidence.Evidence;
import dev.unjoin.analyzer.internal.relation.ColumnSet;
import dev.unjoin.analyzer.internal.score.LinearModel;
import dev.unjoin.analyzer.internal.score.Scales;
import dev.unjoin.analyzer.internal.score.Weights;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** For each column, the chance that it is part of a key, going by that column alone. */
public final class KeyLikeness {
    private final Evidence evidence;
    private final double[] scores;
    private final LinearModel<KeyChoice> choice;
    private final Map<Integer, Double> choiceScores = new HashMap<>();
    private final Map<Integer, Double> deficits = new HashMap<>();
    private final double usualChance;

    public KeyLikeness(Evidence evidence, Weights weights) {
        LinearModel<ColumnTraits> model = weights.model(KeySignal.GROUP, evidence.handicaps());
        this.scores = evidence.metadata().all().stream()
                .mapToDouble(column -> model.score(evidence.traits(column)))
                .toArray();
        this.evidence = evidence;
        this.choice = weights.model(KeyChoiceSignal.GROUP, evidence.handicaps());
        this.usualChance = rank(evidence.metadata().all()).stream()
                .limit(1 + scores.length / 12)
                .mapToDouble(this::chance)
                .average()
                .orElseThrow();
    }

    /** How far the column is behind the best of those that it is equivalent to, as a key. 0 for that one. */
    public double behindEquivalent(int column) {
        return deficits.computeIfAbsent(
                column, unseen -> behindEquivalent(column, evidence.metadata().all()));
    }

    /** The same, among some columns only. */
    double behindEquivalent(int column, ColumnSet among) {
        ColumnSet rivals = new KeyChoice(evidence, column)
                .equivalents()
                .within(evidence.withKnownClosure())
                .within(among);
        return Scales.most(rivals, rival -> choiceScore(rival) - choiceScore(column));
    }

    private double choiceScore(int column) {
        return choiceScores.computeIfAbsent(column, unseen -> choice.score(new KeyChoice(evidence, column)));
    }

    /** How much the best columns of this table look like keys. Where there are ids, other keys are suspect. */
    public double usualChance() {
        return usualChance;
    }

    public double logOdds(int column) {
        return scores[column];
    }

    public double chance(int column) {
        return 1 / (1 + Math.exp(-scores[column]));
    }

    /** The columns, those most like a key first. */
    public List<Integer> rank(ColumnSet columns) {
        return columns.stream()
                .boxed()
                .sorted(Comparator.comparingDouble(column -> -scores[column]))
                .toList();
    }
}
