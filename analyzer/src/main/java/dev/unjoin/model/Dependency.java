package dev.unjoin.model;

import java.util.List;

/**
 * A dependency that is proved to hold and is not split off.
 *
 * @param groups the number of different values of the determinant
 * @param reason why it is not split off, in a sentence
 */
public record Dependency(List<String> determinant, List<String> dependents, long groups, String reason) {
    public Dependency {
        determinant = List.copyOf(determinant);
        dependents = List.copyOf(dependents);
    }
}
