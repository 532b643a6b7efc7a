package dev.unjoin.analyzer.internal.audit;

/** Columns that may refer to a key, matched by position. */
public record Link(Endpoint from, Endpoint to) {
    public String label() {
        return from.label() + " -> " + to.label();
    }

    Link reversed() {
        return new Link(to, from);
    }
}
