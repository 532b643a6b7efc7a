package dev.unjoin.analyzer.internal.signal;

import dev.unjoin.analyzer.internal.relation.ColumnSet;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;

/** Brings measures into the range of 0 to 1. */
final class Scales {
    private Scales() {}

    static double when(boolean fact) {
        return fact ? 1 : 0;
    }

    /** 0 for none, a half at {@code half}, and towards 1 beyond. */
    static double saturating(double amount, double half) {
        return amount / (amount + half);
    }

    /** 1 for none, a half at {@code half}, and quickly towards 0 beyond. */
    static double fading(double amount, double half) {
        return Math.pow(0.5, amount / half);
    }

    /** 0 up to {@code from}, 1 from {@code to}, and a line between. */
    static double ramp(double amount, double from, double to) {
        return Math.max(0, Math.min(1, (amount - from) / (to - from)));
    }

    /** The share of the columns that pass; 0 of none. */
    static double share(ColumnSet columns, IntPredicate test) {
        return columns.isEmpty() ? 0 : (double) columns.filter(test).size() / columns.size();
    }

    static double mean(ColumnSet columns, IntToDoubleFunction measure) {
        return columns.stream().mapToDouble(measure).average().orElse(0);
    }

    /** At least 0. */
    static double most(ColumnSet columns, IntToDoubleFunction measure) {
        double most = 0;
        for (int column : columns) {
            most = Math.max(most, measure.applyAsDouble(column));
        }
        return most;
    }
}
