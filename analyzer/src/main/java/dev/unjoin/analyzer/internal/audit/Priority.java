package dev.unjoin.analyzer.internal.audit;

/** How soon someone who runs the database would act on a finding, the most urgent first. */
public enum Priority {
    FAULT("Faults in the data", 70, 100),
    MISSING("Missing keys and references", 50, 69),
    REDUNDANCY("Redundancy", 30, 49),
    QUESTION("Questions", 20, 29),
    NOTE("Notes", 1, 19);

    /** A billion rows or bytes weigh the most. */
    private static final double MOST_DIGITS = 9;

    private final String heading;
    private final int least;
    private final int most;

    Priority(String heading, int least, int most) {
        this.heading = heading;
        this.least = least;
        this.most = most;
    }

    public String heading() {
        return heading;
    }

    /** Whether it calls for a change, rather than for a look. */
    public boolean callsForAction() {
        return compareTo(REDUNDANCY) <= 0;
    }

    int weigh(double concerned) {
        return least
                + (int) Math.round((most - least) * Math.min(1, Math.log10(1 + Math.max(0, concerned)) / MOST_DIGITS));
    }
}
