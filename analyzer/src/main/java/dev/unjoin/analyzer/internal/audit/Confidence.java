package dev.unjoin.analyzer.internal.audit;

/** How far a key or a reference can be taken as intended. The counts behind both are exact. */
public enum Confidence {
    /** Declared, or so well supported that a statement or an alarm may rest on it. */
    SURE,
    /** More probable than not, and for someone who knows the schema to confirm. */
    LIKELY
}
