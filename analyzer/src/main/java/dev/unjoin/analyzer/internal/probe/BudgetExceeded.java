package dev.unjoin.analyzer.internal.probe;

/** Thrown in place of an answer once the statements or the time allowed are used up. */
public final class BudgetExceeded extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final String budget;

    /** Takes the limit as the user gave it, such as {@code --max-time 30s}. */
    public BudgetExceeded(String budget) {
        super("The budget (" + budget + ") ran out. Raise it and run again.");
        this.budget = budget;
    }

    public String budget() {
        return budget;
    }
}
