package dev.unjoin.report.internal;

import dev.unjoin.analyzer.internal.analysis.TableAnalysis;
import dev.unjoin.analyzer.internal.shape.Nested;
import dev.unjoin.analyzer.internal.shape.Shapes;
import dev.unjoin.analyzer.internal.shape.SharedTable;
import dev.unjoin.analyzer.internal.text.Option;
import dev.unjoin.analyzer.internal.text.Words;
import dev.unjoin.model.OptionSpelling;
import java.util.List;
import java.util.stream.Stream;

/** The shared tables, repeating groups and lists of a design, in words. */
public final class ShapesText {
    private static final int NAMED = 4;

    private ShapesText() {}

    static void add(TextPage page, TableAnalysis result, OptionSpelling spelling) {
        Shapes shapes = result.shapes();
        if (!shapes.shared().isEmpty()) {
            page.heading("Shared tables (" + Option.SEPARATE_ROLES.in(spelling) + " keeps the roles apart)");
        }
        shapes.shared()
                .forEach(shared -> page.paragraph(
                        "", "    ", shared.name() + ", " + Words.count(shared.rows(), "row") + ": " + proof(shared)));
        if (!shapes.nested().isEmpty()) {
            page.heading("Repeating groups and lists");
        }
        for (Nested nested : shapes.nested()) {
            page.paragraph(
                    "",
                    "    ",
                    nested.description() + (nested.unnested() ? ", now in " : ", and could be ")
                            + childTable(result, nested)
                            + (nested.unnested() ? ", " + Words.count(nested.rows(), "row") : "") + ".");
            if (!nested.unnested()) {
                page.verbatim(
                        "    " + TextPage.printable(option(nested, spelling)).replace("\n", "\\n") + "\n");
            }
        }
    }

    public static String proof(SharedTable shared) {
        return Words.some(shared.roles(), NAMED) + " agree on every key that they share.";
    }

    /** Such as {@code contact_phone(contact_id, position, phone)}. */
    public static String childTable(TableAnalysis result, Nested nested) {
        List<String> key = result.analysis().tables().stream()
                .filter(table -> table.name().equals(nested.parent()))
                .flatMap(table -> table.key().isEmpty() ? Stream.of(table.name() + "_id") : table.key().stream())
                .toList();
        return nested.name() + "(" + String.join(", ", key) + ", " + Words.some(nested.ownColumns(), 2 * NAMED) + ")";
    }

    public static String option(Nested nested, OptionSpelling spelling) {
        return Option.UNNEST.setTo(Words.typed(nested.columns().subList(0, 1))).in(spelling);
    }
}
