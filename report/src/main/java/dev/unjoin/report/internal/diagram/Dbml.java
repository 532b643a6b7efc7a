package dev.unjoin.report.internal.diagram;

import dev.unjoin.analyzer.internal.audit.Endpoint;
import dev.unjoin.analyzer.internal.text.Words;
import dev.unjoin.report.internal.diagram.EntityGraph.Attribute;
import dev.unjoin.report.internal.diagram.EntityGraph.Entity;
import dev.unjoin.report.internal.diagram.EntityGraph.Relationship;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A schema in DBML, which dbdiagram.io and dbdocs read. */
public final class Dbml {
    private Dbml() {}

    public static String render(EntityGraph graph) {
        return Stream.concat(
                        graph.entities().stream().map(Dbml::table),
                        Stream.of(graph.relationships().stream()
                                .map(Dbml::reference)
                                .collect(Collectors.joining())))
                .filter(block -> !block.isEmpty())
                .collect(Collectors.joining("\n"));
    }

    private static String table(Entity entity) {
        List<String> key = entity.attributes().stream()
                .filter(Attribute::key)
                .map(Attribute::name)
                .toList();
        StringBuilder text = new StringBuilder("Table " + quoted(entity.name()) + " {\n");
        entity.attributes()
                .forEach(attribute -> text.append("  ")
                        .append(quoted(attribute.name()))
                        .append(' ')
                        .append(quoted(attribute.type().isBlank() ? "any" : attribute.type()))
                        .append(attribute.key() && key.size() == 1 ? " [pk]\n" : "\n"));
        if (key.size() > 1) {
            text.append("  indexes {\n    ").append(columns(key)).append(" [pk]\n  }\n");
        }
        return text.append("  Note: '")
                .append(Words.count(entity.rows(), "row"))
                .append(entity.hidden() ? ", to split off" : "")
                .append("'\n}\n")
                .toString();
    }

    private static String reference(Relationship relationship) {
        return "Ref: " + endpoint(relationship.link().from()) + " > "
                + endpoint(relationship.link().to())
                + (relationship.remark().isEmpty() ? "" : " // " + relationship.remark())
                + "\n";
    }

    private static String endpoint(Endpoint endpoint) {
        return quoted(endpoint.table()) + "." + columns(endpoint.columns());
    }

    private static String columns(List<String> names) {
        return Words.columns(names.stream().map(Dbml::quoted).toList());
    }

    private static String quoted(String name) {
        return '"' + Names.oneLine(name).replace("\\", "\\\\").replace("\"", "\\\"") + '"';
    }
}
