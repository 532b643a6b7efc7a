package dev.unjoin.report.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.unjoin.analyzer.internal.advice.Explanation;
import dev.unjoin.analyzer.internal.analysis.KeyList;
import dev.unjoin.analyzer.internal.analysis.TableAnalysis;
import dev.unjoin.model.Analysis;
import dev.unjoin.model.CloseCall;
import dev.unjoin.model.Column;
import dev.unjoin.model.Cost;
import dev.unjoin.model.Dependency;
import dev.unjoin.model.NearDependency;
import dev.unjoin.model.OptionSpelling;
import dev.unjoin.model.SuggestedTable;
import dev.unjoin.model.TableName;
import dev.unjoin.model.TreeNode;
import java.util.List;

/** Results as JSON. An analysis in this form is also a design file. */
public final class JsonReport {
    public static final int FORMAT_VERSION = 1;

    private JsonReport() {}

    public static String render(TableAnalysis result, OptionSpelling spelling) {
        return Json.text(toNode(result, spelling));
    }

    public static ObjectNode toNode(TableAnalysis result, OptionSpelling spelling) {
        Analysis analysis = result.analysis();
        ObjectNode root = Json.object().put("formatVersion", FORMAT_VERSION);
        root.set("source", Json.tableName(analysis.source()));
        root.put("engine", analysis.engine()).put("filter", analysis.filter()).put("rows", analysis.rows());
        root.put("partial", analysis.partial());
        root.set("tables", Json.array(analysis.tables(), JsonReport::table));
        root.set("sharedTables", Json.array(result.shapes().shared(), ShapesJson::write));
        root.set("nested", Json.array(result.shapes().nested(), ShapesJson::write));
        root.set("closeCalls", Json.array(result.advice().closeCalls(), call -> closeCall(call, spelling)));
        if (!result.advice().explanations().isEmpty()) {
            root.set("explanations", Json.array(result.advice().explanations(), JsonReport::explanation));
        }
        root.set("nearDependencies", Json.array(analysis.nearDependencies(), JsonReport::nearDependency));
        root.set("furtherOptions", Json.array(analysis.furtherOptions(), JsonReport::option));
        root.set("notices", Json.strings(analysis.notices()));
        root.set("columns", Json.array(analysis.columns(), JsonReport::column));
        root.set("excludedColumns", Json.strings(analysis.excludedColumns()));
        root.set("tree", node(analysis.tree()));
        root.put("ddl", analysis.ddl());
        root.set("cost", Json.cost(analysis.cost()));
        return root;
    }

    public static String render(TableName source, KeyList keys, List<String> notices, Cost cost) {
        ObjectNode root = Json.object().put("formatVersion", FORMAT_VERSION);
        root.set("source", Json.tableName(source));
        root.set("determining", Json.strings(keys.determining()));
        root.set(
                "keys",
                Json.array(
                        keys.keys(),
                        key -> Json.object()
                                .<ObjectNode>set("columns", Json.strings(key.columns()))
                                .put("error", key.error())));
        root.put("duplicateRows", keys.duplicateRows()).put("partial", keys.partial());
        root.set("notices", Json.strings(notices));
        root.set("cost", Json.cost(cost));
        return Json.text(root);
    }

    private static JsonNode table(SuggestedTable table) {
        ObjectNode node = Json.object().put("name", table.name());
        node.set("key", Json.strings(table.key()));
        node.set("columns", Json.strings(table.columns()));
        node.put("rows", table.rows()).put("exact", table.exact()).put("nullKey", Json.word(table.nullKey()));
        node.set("alternateKeys", Json.array(table.alternateKeys(), Json::strings));
        node.set("references", Json.strings(table.references()));
        node.set("evidence", Json.strings(table.evidence()));
        return node.put("repeatedValuesRemoved", table.repeatedValuesRemoved());
    }

    private static JsonNode closeCall(CloseCall call, OptionSpelling spelling) {
        return Json.object()
                .put("question", call.question())
                .put("chosen", call.chosen())
                .put("alternative", call.alternative())
                .put("option", call.option(spelling))
                .set("columns", Json.strings(call.columns()));
    }

    private static JsonNode explanation(Explanation explanation) {
        return Json.object()
                .put("subject", explanation.subject())
                .put("decision", explanation.decision())
                .put("score", hundredths(explanation.score()))
                .set(
                        "signals",
                        Json.array(
                                explanation.reasons(),
                                reason -> Json.object()
                                        .put("name", reason.signal())
                                        .put("description", reason.description())
                                        .put("points", hundredths(reason.points()))));
    }

    private static double hundredths(double points) {
        return Math.round(100 * points) / 100.0;
    }

    private static JsonNode nearDependency(NearDependency near) {
        return Json.object()
                .<ObjectNode>set("determinant", Json.strings(near.determinant()))
                .put("dependent", near.dependent())
                .put("violatingRows", near.violatingRows())
                .put("query", near.query());
    }

    private static JsonNode option(Dependency option) {
        ObjectNode node = Json.object();
        node.set("determinant", Json.strings(option.determinant()));
        node.set("dependents", Json.strings(option.dependents()));
        return node.put("groups", option.groups()).put("reason", option.reason());
    }

    private static JsonNode column(Column column) {
        return Json.object()
                .put("name", column.name())
                .put("type", column.type())
                .put("kind", Json.word(column.kind()))
                .put("nulls", column.nulls())
                .put("estimatedBytes", column.estimatedBytes());
    }

    private static JsonNode node(TreeNode tree) {
        ObjectNode node = Json.object();
        node.set("columns", Json.strings(tree.columns()));
        node.put("role", Json.word(tree.role()));
        return node.set("children", Json.array(tree.children(), JsonReport::node));
    }
}
