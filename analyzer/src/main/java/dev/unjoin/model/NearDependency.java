package dev.unjoin.model;

import java.util.List;

/**
 * A dependency that does not hold, but would without a few rows.
 *
 * @param violatingRows the exact number of rows that differ from the most common value of their group
 * @param query a SELECT that lists those rows
 */
public record NearDependency(List<String> determinant, String dependent, long violatingRows, String query) {
    public NearDependency {
        determinant = List.copyOf(determinant);
    }
}
