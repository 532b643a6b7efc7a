package dev.unjoin.spi;

/** How the engine's own {@code =} treats a column's values. */
public enum Equality {
    /** Equal only when they are the same as stored. */
    EXACT,
    /** Some different values compare equal, such as {@code 1.0} and {@code 1.00}, or {@code Ann} and {@code ANN}. */
    LOOSE,
    /** The type has no equality, and cannot be a key. */
    NONE,
    /** The adapter cannot guarantee exact comparison, even through {@link Dialect#exactValue}. Users are warned. */
    UNKNOWN
}
