package dev.unjoin.spi;

import org.jooq.QueryPart;

/**
 * One statement of a script, without its semicolon.
 *
 * @param comment plain sentences to print above it, or empty
 */
public record Step(String comment, QueryPart statement) {
    public static Step of(QueryPart statement) {
        return new Step("", statement);
    }
}
