package dev.unjoin.report.internal.audit;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.unjoin.analyzer.internal.audit.Audit;
import dev.unjoin.analyzer.internal.audit.AuditedTable;
import dev.unjoin.analyzer.internal.audit.Endpoint;
import dev.unjoin.analyzer.internal.audit.ExampleRows;
import dev.unjoin.analyzer.internal.audit.Finding;
import dev.unjoin.analyzer.internal.audit.Index;
import dev.unjoin.analyzer.internal.audit.Key;
import dev.unjoin.analyzer.internal.audit.PolymorphicReference;
import dev.unjoin.analyzer.internal.audit.Reference;
import dev.unjoin.analyzer.internal.text.Message;
import dev.unjoin.model.Column;
import dev.unjoin.model.OptionSpelling;
import dev.unjoin.model.SuggestedTable;
import dev.unjoin.report.internal.Json;
import dev.unjoin.report.internal.JsonReport;
import java.util.List;
import java.util.Optional;

/** An audit as JSON. {@link SavedClaims} reads it back. */
public final class AuditJson {
    private AuditJson() {}

    public static String render(Audit audit, OptionSpelling spelling) {
        ObjectNode root = Json.object().put("formatVersion", JsonReport.FORMAT_VERSION);
        root.put("engine", audit.engine()).put("partial", audit.partial()).put("clean", audit.isClean());
        root.set("findings", Json.array(audit.findings(), AuditJson::finding));
        root.set("references", Json.array(audit.references(), AuditJson::reference));
        root.set("polymorphicReferences", Json.array(audit.polymorphicReferences(), AuditJson::polymorphic));
        root.set("tables", Json.array(audit.tables(), table -> table(table, spelling)));
        root.set(
                "skipped",
                Json.array(
                        audit.skipped(),
                        table -> Json.object().put("table", table.table()).put("reason", table.reason())));
        root.set("notices", Json.strings(Message.texts(audit.notices(), spelling)));
        root.set("cost", Json.cost(audit.cost()));
        return Json.text(root);
    }

    private static JsonNode finding(Finding finding) {
        ObjectNode node = Json.object()
                .put("kind", Json.word(finding.kind()))
                .put("priority", Json.word(finding.priority()))
                .put("weight", finding.weight());
        node.setAll(endpoint(finding.where()));
        node.put("rows", finding.rows())
                .put("title", finding.title())
                .put("evidence", finding.evidence())
                .put("query", finding.query())
                .put("fix", finding.fix() + (finding.fixSql().isEmpty() ? "" : "\n" + finding.fixSql()));
        finding.examples()
                .ifPresent(examples ->
                        node.set("examples", Json.array(examples.rows(), row -> example(examples, row))));
        return node;
    }

    private static JsonNode example(ExampleRows examples, List<Optional<String>> row) {
        ObjectNode node = Json.object();
        for (int index = 0; index < row.size(); index++) {
            node.put(examples.columns().get(index), row.get(index).orElse(null));
        }
        return node;
    }

    private static JsonNode reference(Reference reference) {
        ObjectNode node = Json.object();
        node.set("from", endpoint(reference.link().from()));
        node.set("to", endpoint(reference.link().to()));
        return node.put("declared", reference.declared())
                .put("confidence", Json.word(reference.confidence()))
                .put("orphanRows", reference.orphanRows())
                .put("evidence", reference.evidence());
    }

    private static JsonNode polymorphic(PolymorphicReference reference) {
        ObjectNode node = Json.object();
        node.set("from", endpoint(reference.from()));
        node.put("typeColumn", reference.typeColumn());
        node.set("targets", Json.array(reference.targets(), AuditJson::endpoint));
        return node.put("evidence", reference.evidence());
    }

    private static ObjectNode endpoint(Endpoint endpoint) {
        return Json.object().put("table", endpoint.table()).set("columns", Json.strings(endpoint.columns()));
    }

    private static JsonNode table(AuditedTable table, OptionSpelling spelling) {
        ObjectNode node =
                Json.tableName(table.name()).put("label", table.label()).put("rows", table.rows());
        node.put("comment", table.documentation().comment());
        node.set("columns", Json.array(table.columns(), column -> column(table, column)));
        node.set("indexes", Json.array(table.documentation().indexes(), AuditJson::index));
        node.set("keys", Json.array(table.keys(), AuditJson::key));
        node.set(
                "hiddenEntities",
                Json.strings(table.entities().stream().map(SuggestedTable::name).toList()));
        table.result()
                .ifPresent(result ->
                        node.set("design", JsonReport.toNode(result, spelling).without("cost")));
        return node;
    }

    private static JsonNode column(AuditedTable table, Column column) {
        return Json.object()
                .put("name", column.name())
                .put("type", column.type())
                .put("nulls", column.nulls())
                .put("distinct", table.distinctValues().get(column.name()))
                .put("comment", table.documentation().commentOn(column.name()));
    }

    private static JsonNode index(Index index) {
        return Json.object()
                .put("name", index.name())
                .<ObjectNode>set("parts", Json.strings(index.parts()))
                .put("unique", index.unique())
                .put("condition", index.condition())
                .put("valid", index.valid());
    }

    private static JsonNode key(Key key) {
        return Json.object()
                .<ObjectNode>set("columns", Json.strings(key.columns()))
                .put("primary", key.primary())
                .put("declared", key.declared())
                .put("confidence", Json.word(key.confidence()))
                .put("repeatedRows", key.repeatedRows());
    }
}
