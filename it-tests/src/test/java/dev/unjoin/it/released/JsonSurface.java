package dev.unjoin.it.released;

import com.fasterxml.jackson.databind.JsonNode;
import dev.unjoin.analyzer.internal.audit.Confidence;
import dev.unjoin.analyzer.internal.audit.Finding;
import dev.unjoin.analyzer.internal.audit.Priority;
import dev.unjoin.it.audit.AuditRun;
import dev.unjoin.it.support.TestDatabase;
import dev.unjoin.model.ColumnKind;
import dev.unjoin.model.SuggestedTable;
import dev.unjoin.model.TreeNode;
import dev.unjoin.report.internal.Json;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Stream;

/** The fields of the JSON that the commands write, from runs that fill every list. A new list needs a run here. */
final class JsonSurface {
    private JsonSurface() {}

    static void addTo(Surface surface, Path folder) {
        TestDatabase database = TestDatabase.duckDb(folder)
                .execute("create table shop as select n as shop_id, 'Shop ' || n as shop_name from range(7) t(n)", """
                create table sales as
                select n as sale_id, n % 7 as shop_id, n % 20 as item_id, 'Item ' || n % 20 as item_name,
                  'Size ' || n % 20 % 6 as item_size, case when n = 1 then 99 else n % 20 % 9 end as item_shelf,
                  'EUR' as currency
                from range(600) t(n)""");
        String design = "json analyze";
        add(
                surface,
                design,
                "",
                database.analyze("main.sales", "--epsilon", "0.01").json());
        database.execute(
                "create table towns as select 'T' || n // 8 as town, 2000 + n % 8 as year, 'R' || n // 8 % 3 as band, 'Town ' || n // 8 as label from range(80) t(n)");
        add(surface, design, "", database.analyze("towns", "--explain").json());
        database.execute(
                "create table games as select n as game_id, n % 9 as home_id, 'Club ' || n % 9 as home_name, n // 9 % 9 as away_id, 'Club ' || n // 9 % 9 as away_name, [n] as tags, '[' || n || ']' as marks, n % 5 as set1, n % 7 as set2 from range(400) t(n)");
        add(surface, design, "", database.analyze("games", "--unnest", "all").json());
        String[] narrowed = {"--keep", "item_size", "--exclude", "currency", "--where", "sale_id > 1"};
        add(surface, design, "", database.analyze("sales", narrowed).json());
        add(
                surface,
                design,
                "",
                database.analyze("sales", "--max-statements", "2").json());

        JsonNode keys = database.unjoin("keys", "sales", "--determining", "item_size", "--format", "json")
                .json();
        add(surface, "json keys", "", keys);

        database.execute(
                "create table articles as select n as id from range(1, 80) t(n)",
                "create table clips as select n as id from range(1, 50) t(n)",
                "create table notes as select n as id, ['Article', 'Clip'][1 + n % 2] as notable_type, 1 + n % 49 as notable_id from range(300) t(n)",
                "create index by_type on notes (notable_type)");
        String audit = "json audit";
        add(surface, audit, "", AuditRun.of(database, folder, "--show-values").json());
        add(
                surface,
                audit,
                "",
                AuditRun.of(database, folder, "--max-statements", "2").json());

        addWords(surface, design, ".columns[].kind", ColumnKind.values());
        addWords(surface, design, ".tables[].nullKey", SuggestedTable.NullKey.values());
        addWords(surface, design, ".tree.role", TreeNode.Role.values());
        addWords(surface, audit, ".findings[].kind", Finding.Kind.values());
        addWords(surface, audit, ".findings[].priority", Priority.values());
        addWords(surface, audit, ".references[].confidence", Confidence.values());
        addWords(surface, audit, ".tables[].keys[].confidence", Confidence.values());
    }

    private static void add(Surface surface, String owner, String path, JsonNode node) {
        String type = node.getNodeType().name().toLowerCase(Locale.ROOT);
        surface.offers(owner, (path.isEmpty() ? "." : path) + (node.isNull() ? " can be " : " is ") + type);
        if (path.endsWith(".design")) {
            // It has the form of an analysis, whose lists need not all be filled here.
            node.fieldNames().forEachRemaining(field -> surface.offers(owner, path + " has " + field));
        } else if (node.isArray()) {
            // A node of the tree has the same fields at any depth.
            node.forEach(item -> add(surface, owner, (path + "[]").replace(".children[]", ""), item));
        } else if (!path.endsWith(".examples[]") && !path.endsWith(".sources")) {
            // The fields of these are the user's own names.
            node.properties().forEach(field -> add(surface, owner, path + "." + field.getKey(), field.getValue()));
        }
    }

    private static void addWords(Surface surface, String owner, String path, Enum<?>[] constants) {
        Stream.of(constants).forEach(constant -> surface.offers(owner, path + " can be " + Json.word(constant)));
    }
}
