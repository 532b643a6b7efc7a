package dev.unjoin.analyzer.internal.score;

import dev.unjoin.analyzer.internal.relation.ColumnSet;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;

/** Brings measures into the range of 0 to 1. */
public final class Scales {
    private Scales() {}

    public static double when(boolean fact) {
        return fact ? 1 : 0;
    }

    /** 0 for none, a half at {@code half}, and towards 1 beyond. */
    public static double saturating(double amount, double half) {
        return amount / (amount + half);
    }

    /** 1 for none, a half at {@code half}, and quickly towards 0 beyond. */
    public static double fading(double amount, double half) {
        return Math.pow(0.5, amount / half);
    }

    /** 0 up to {@code from}, 1 from {@code to}, and a line between. */
    public static double ramp(double amount, double from, double to) {
        return Math.max(0, Math.min(1, (amount - from) / (to - from)));
    }

    /** The share of the columns that pass; 0 of none. */
    public static double share(ColumnSet columns, IntPredicate test) {
        return columns.isEmpty() ? 0 : (double) columns.filter(test).size() / columns.size();
    }

    public static double mean(ColumnSet columns, IntToDoubleFunction measure) {
        return columns.stream().mapToDouble(measure).average().orElse(0);
    }

    /** At least 0. */
    public static double most(ColumnSet columns, IntToDoubleFunction measure) {
        double most = 0;
        for (int column : columns) {
            most = Math.max(most, measure.applyAsDouble(column));
        }
        return most;
    }

    public static double log2(double value) {
        return Math.log(value) / Math.log(2);
    }
}
