package dev.unjoin.analyzer.internal.audit;

import dev.unjoin.analyzer.internal.text.Words;
import java.util.List;

/** The sentences about keys and references that the findings, the report and constraints.sql share. */
public final class Wording {
    private Wording() {}

    public static String question(String table, Key key) {
        String label = new Endpoint(table, key.columns()).label();
        return "Is " + label + (key.primary() ? " the table's key?" : " meant to be unique?")
                + (key.holds() ? "" : " " + Words.count(key.repeatedRows(), "row repeats it.", "rows repeat it."));
    }

    public static String question(Reference reference) {
        return "Does " + reference.link().from().label() + " refer to "
                + reference.link().to().label() + "?"
                + (reference.orphanRows() == 0
                        ? ""
                        : " " + Words.count(reference.orphanRows(), "row has", "rows have") + " no match there.");
    }

    public static String of(PolymorphicReference reference) {
        List<String> targets = reference.targets().stream().map(Endpoint::label).toList();
        return reference.from().label() + " is polymorphic: " + reference.typeColumn()
                + " says which table it refers to" + (targets.isEmpty() ? "" : " (" + String.join(", ", targets) + ")");
    }
}
