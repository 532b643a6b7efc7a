package dev.unjoin.analyzer.internal.audit;

import java.util.List;

/**
 * An index as the catalog describes it.
 *
 * @param parts its columns or expressions, in order
 * @param condition that of a partial index, or empty
 * @param valid false for one whose build failed or has not finished
 */
public record Index(String name, List<String> parts, boolean unique, String condition, boolean valid) {}
