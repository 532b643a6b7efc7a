package dev.unjoin.report.internal.diagram;

import dev.unjoin.analyzer.internal.audit.Endpoint;
import dev.unjoin.report.internal.diagram.EntityGraph.Attribute;
import dev.unjoin.report.internal.diagram.EntityGraph.Entity;
import dev.unjoin.report.internal.diagram.EntityGraph.Relationship;
import java.util.List;
import org.apache.commons.text.StringEscapeUtils;

/** A Graphviz graph. Nodes and ports are numbered, so names appear only as escaped label text. */
public final class Dot {
    private Dot() {}

    public static String render(EntityGraph graph) {
        StringBuilder text = new StringBuilder("""
                digraph unjoin {
                  rankdir=LR;
                  node [shape=plain, fontname="Helvetica", fontsize=11];
                  edge [color="#64748b", fontname="Helvetica", fontsize=9];
                """);
        List<Entity> entities = graph.entities();
        for (int index = 0; index < entities.size(); index++) {
            text.append("  t")
                    .append(index)
                    .append(" [label=<")
                    .append(table(entities.get(index)))
                    .append(">];\n");
        }
        for (Relationship relationship : graph.relationships()) {
            text.append("  ")
                    .append(port(entities, relationship.link().from(), "out"))
                    .append(" -> ")
                    .append(port(entities, relationship.link().to(), "in"))
                    .append(
                            relationship.remark().isEmpty()
                                    ? ""
                                    : " [style=" + (relationship.isBroken() ? "dashed" : "dotted") + ", label=\""
                                            + relationship.remark() + "\"]")
                    .append(";\n");
        }
        return text.append("}\n").toString();
    }

    private static String table(Entity entity) {
        StringBuilder rows = new StringBuilder(
                        "<table border=\"1\" cellborder=\"0\" cellspacing=\"0\" cellpadding=\"3\">\n")
                .append("    <tr><td colspan=\"2\" bgcolor=\"")
                .append(entity.hidden() ? "#ccfbf1" : "#dbeafe")
                .append("\"><b>")
                .append(escaped(entity.name()))
                .append("</b></td></tr>\n");
        for (int index = 0; index < entity.attributes().size(); index++) {
            Attribute attribute = entity.attributes().get(index);
            String name = escaped(attribute.name());
            rows.append("    <tr><td align=\"left\" port=\"in")
                    .append(index)
                    .append("\">")
                    .append(attribute.key() ? "<u>" + name + "</u>" : name)
                    .append("</td><td align=\"left\" port=\"out")
                    .append(index)
                    .append("\">")
                    .append(escaped(attribute.type()))
                    .append("</td></tr>\n");
        }
        return rows.append("  </table>").toString();
    }

    private static String port(List<Entity> entities, Endpoint endpoint, String side) {
        int node = entities.stream().map(Entity::name).toList().indexOf(endpoint.table());
        int row = entities.get(node).attributes().stream()
                .map(Attribute::name)
                .toList()
                .indexOf(endpoint.columns().get(0));
        return "t" + node + ":" + side + row;
    }

    /** Graphviz expands {@code \N} and its like in labels, and refuses formatting around no text. */
    private static String escaped(String text) {
        String plain = StringEscapeUtils.escapeXml10(Names.oneLine(text))
                .replace("\\", "\\\\")
                .replace("]", "&#93;");
        return plain.isBlank() ? "&#160;" : plain;
    }
}
