package dev.unjoin.sql.internal.audit;

import dev.unjoin.analyzer.internal.audit.Confidence;
import dev.unjoin.analyzer.internal.audit.Endpoint;
import dev.unjoin.analyzer.internal.audit.FindingSql.Declaration;
import dev.unjoin.analyzer.internal.audit.Key;
import dev.unjoin.analyzer.internal.audit.PolymorphicReference;
import dev.unjoin.analyzer.internal.audit.Reference;
import dev.unjoin.analyzer.internal.audit.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The text of constraints.sql. Only what is sure and would succeed is a statement; the rest are comments. Single use. */
final class ConstraintScript {
    private static final Pattern LINE_BREAKS = Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}]");

    private final Declarations declarations;
    private final List<String> keys = new ArrayList<>();
    private final List<String> references = new ArrayList<>();
    private final List<String> leftOut = new ArrayList<>();
    private final List<String> questions = new ArrayList<>();

    ConstraintScript(Declarations declarations) {
        this.declarations = declarations;
    }

    void add(String table, Key key) {
        if (key.declared()) {
            return;
        }
        Endpoint where = new Endpoint(table, key.columns());
        if (key.confidence() == Confidence.SURE) {
            place(declarations.key(table, key), "Key " + where.label(), keys);
        } else {
            questions.add(comment(Wording.question(table, key)));
        }
    }

    void add(Reference reference) {
        if (reference.declared()) {
            return;
        }
        if (reference.confidence() == Confidence.SURE) {
            place(
                    declarations.reference(reference),
                    "Reference " + reference.link().label(),
                    references);
        } else {
            questions.add(comment(Wording.question(reference)));
        }
    }

    void add(PolymorphicReference reference) {
        leftOut.add(comment(Wording.of(reference) + ". No foreign key can express that."));
    }

    /** The instructions stand above the statements, if there are any. */
    String text(String title, List<String> instructions, boolean partial) {
        return comment(title)
                + comment("Data shows what holds today, not what is meant to: read this before you run it.")
                + (partial ? comment("The audit's budget ran out, so there may be more.") : "")
                + (keys.isEmpty() && references.isEmpty()
                        ? "\n" + comment("There is nothing to add.")
                        : instructions.stream().map(ConstraintScript::comment).collect(Collectors.joining()))
                + String.join("", keys)
                + String.join("", references)
                + section("Found, and not added", leftOut)
                + section(
                        "Likely, and for someone who knows the schema to confirm. The report has their statements.",
                        questions);
    }

    private void place(Declaration declaration, String what, List<String> statements) {
        if (declaration.obstacle().isEmpty()) {
            statements.add("\n" + comment(what) + declaration.statement() + "\n");
        } else {
            leftOut.add(comment(what + ": " + declaration.obstacle()));
        }
    }

    private static String section(String title, List<String> lines) {
        return lines.isEmpty() ? "" : "\n" + comment(title) + String.join("", lines);
    }

    /** A line break in a name would end the comment and let the rest run. */
    private static String comment(String text) {
        return "-- " + LINE_BREAKS.matcher(text).replaceAll(" ") + "\n";
    }
}
