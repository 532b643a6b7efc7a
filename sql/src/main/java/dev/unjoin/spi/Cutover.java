package dev.unjoin.spi;

import java.util.List;

/**
 * How an engine puts the view in the source's place. Unjoin verifies the rows between {@code prepare} and {@code swap}.
 *
 * @param dependents what depends on the source today, one line each, such as {@code view public.report}
 * @param prepare locks the source, and fails if anything depends on it when the script runs
 * @param swap renames the source to the backup, creates the view under its name, and copies the grants
 * @param undo reverses {@code swap}, and must do nothing where that has not run
 */
public record Cutover(List<String> dependents, List<Step> prepare, List<Step> swap, List<Step> undo) {
    public Cutover {
        dependents = List.copyOf(dependents);
        prepare = List.copyOf(prepare);
        swap = List.copyOf(swap);
        undo = List.copyOf(undo);
    }
}
