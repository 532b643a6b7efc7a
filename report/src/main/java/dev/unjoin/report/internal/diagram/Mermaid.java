package dev.unjoin.report.internal.diagram;

import dev.unjoin.report.internal.diagram.EntityGraph.Attribute;
import dev.unjoin.report.internal.diagram.EntityGraph.Entity;
import dev.unjoin.report.internal.diagram.EntityGraph.Relationship;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** A Mermaid entity-relationship diagram. */
public final class Mermaid {
    /** Mermaid reads Markdown, markup and directives even inside quotes, so only plain text goes through as it is. */
    private static final Pattern SPECIAL =
            Pattern.compile("[^\\p{L}\\p{N} _,()]|(?<=(?i:direction)) |(?<![\\p{L}\\p{N}])_|^ | $");

    private static final Pattern KEY_MARK = Pattern.compile("(?i)(pk|fk|uk)\\b.*");

    private Mermaid() {}

    public static String render(EntityGraph graph) {
        StringBuilder text = new StringBuilder("erDiagram\n");
        for (Entity entity : graph.entities()) {
            text.append("  ").append(quoted(entity.name())).append(" {\n");
            entity.attributes()
                    .forEach(attribute ->
                            text.append("    ").append(attribute(attribute)).append('\n'));
            text.append("  }\n");
        }
        for (Relationship relationship : graph.relationships()) {
            boolean sure = relationship.style() == EntityGraph.Style.SURE;
            boolean always = sure && !relationship.optional() && relationship.orphanRows() == 0;
            text.append("  ")
                    .append(quoted(relationship.from()))
                    .append(sure ? " }o--" : " }o..")
                    .append(always ? "|| " : "o| ")
                    .append(quoted(relationship.to()))
                    .append(" : ")
                    .append(quoted(String.join(", ", relationship.link().from().columns())
                            + (sure ? "" : " (" + relationship.remark() + ")")))
                    .append('\n');
        }
        return text.toString();
    }

    /** An attribute's name must be a bare word; where the column's is not, it follows as the comment. */
    private static String attribute(Attribute attribute) {
        String name = word(attribute.name());
        List<String> marks = new ArrayList<>();
        if (attribute.key()) {
            marks.add("PK");
        }
        if (attribute.reference()) {
            marks.add("FK");
        }
        return word(attribute.type().replaceAll("\\(.*?\\)", "").replace("[]", " array")) + " " + name
                + (marks.isEmpty() ? "" : " " + String.join(", ", marks))
                + (name.equals(attribute.name()) ? "" : " " + quoted(attribute.name()));
    }

    private static String word(String text) {
        String word = text.replaceAll("[^A-Za-z0-9_]+", "_").replaceAll("^_+|_+$", "");
        boolean usable =
                word.matches("[A-Za-z].*") && !KEY_MARK.matcher(word).matches() && !word.matches("(?i).*direction");
        return usable || text.equals("direction") ? word : "x_" + word + (word.isEmpty() ? "" : "_x");
    }

    private static String quoted(String text) {
        return '"'
                + SPECIAL.matcher(Names.oneLine(text))
                        .replaceAll(match -> "#" + match.group().codePointAt(0) + ";")
                + '"';
    }
}
