package dev.unjoin.it.engines;

import dev.unjoin.model.ColumnKind;
import java.util.List;

/**
 * A native type with two different values, as alike as the type allows.
 *
 * @param one SQL text, as is {@code other}
 */
record Twins(String type, ColumnKind kind, String one, String other) {
    /** Reads lines of {@code KIND | type | one | other}. */
    static List<Twins> parse(String lines) {
        return lines.lines()
                .map(line -> line.split(" \\| ", -1))
                .map(cells -> new Twins(
                        cells[1].strip(), ColumnKind.valueOf(cells[0].strip()), cells[2].strip(), cells[3].strip()))
                .toList();
    }
}
