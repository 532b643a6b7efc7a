package dev.unjoin.report.internal.audit;

import com.fasterxml.jackson.databind.JsonNode;
import dev.unjoin.analyzer.internal.audit.Claim;
import dev.unjoin.analyzer.internal.audit.Confidence;
import dev.unjoin.analyzer.internal.proof.SavedDesign;
import dev.unjoin.analyzer.internal.text.Message;
import dev.unjoin.analyzer.internal.text.Option;
import dev.unjoin.analyzer.internal.text.Words;
import dev.unjoin.model.ErrorCode;
import dev.unjoin.model.Notice;
import dev.unjoin.model.TableDesign;
import dev.unjoin.model.TableName;
import dev.unjoin.model.UnjoinException;
import dev.unjoin.report.internal.DesignFile;
import dev.unjoin.report.internal.Json;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Reads what a saved design or audit claims. A fault that was known when it was saved, such as a few orphans, is allowed
 * for, so that unchanged data passes; it may not grow.
 */
public final class SavedClaims {
    private final Path file;
    private final List<Claim> claims = new ArrayList<>();
    private final List<Notice> notices = new ArrayList<>();

    private SavedClaims(Path file) {
        this.file = file;
    }

    /**
     * Reads the JSON of {@code analyze} or {@code audit}.
     *
     * @param table the table to hold a design against, in place of the one that it names
     */
    public static SavedClaims read(Path file, Optional<TableName> table) {
        JsonNode root = DesignFile.readJson(file);
        SavedClaims saved = new SavedClaims(file);
        if (!root.has("references")) {
            saved.addDesign(root, table);
        } else if (table.isEmpty()) {
            saved.addAudit(root);
        } else {
            throw Message.of(file + " is an audit, which names its own tables. Leave the table out.")
                    .failure(ErrorCode.INVALID_OPTION);
        }
        if (saved.claims.isEmpty()) {
            throw Message.of(file + " holds no key, reference or entity, so there is nothing to check.")
                    .failure(ErrorCode.INVALID_DESIGN);
        }
        return saved;
    }

    public List<Claim> claims() {
        return List.copyOf(claims);
    }

    public List<Notice> notices() {
        return List.copyOf(notices);
    }

    private void addDesign(JsonNode root, Optional<TableName> given) {
        SavedDesign design = DesignFile.of(root, file);
        notices.addAll(design.notices());
        if (design.tables().isEmpty()) {
            return;
        }
        TableName table = given.or(design::source)
                .orElseThrow(() -> Message.of(file + " does not name its table. Name it ", Option.CHECKED_TABLE, ".")
                        .failure(ErrorCode.INVALID_DESIGN));
        claims.add(new Claim.Covers(table, design.tables(), design.excludedColumns()));
        List<String> key = design.tables().get(0).key();
        if (!key.isEmpty()) {
            claims.add(new Claim.Unique(table, design.filter(), key, Claim.Nulls.EQUAL, 0, Confidence.SURE));
        }
        addEntities(table, design, root, entity -> true);
        design.shapes()
                .unnested()
                .forEach(nested ->
                        claims.add(new Claim.Nests(table, design.filter(), design.tables(), design.shapes(), nested)));
    }

    private void addEntities(TableName table, SavedDesign design, JsonNode root, Predicate<String> reported) {
        for (TableDesign entity : design.tables().stream()
                .skip(1)
                .filter(entity -> reported.test(entity.name()))
                .toList()) {
            List<String> exact = new ArrayList<>(entity.columns());
            exact.removeAll(entity.key());
            for (JsonNode near : root.path("nearDependencies")) {
                String dependent = near.path("dependent").asText();
                if (Set.copyOf(names(near, "determinant")).equals(Set.copyOf(entity.key()))
                        && exact.remove(dependent)) {
                    claims.add(new Claim.Determines(
                            table,
                            design.filter(),
                            entity.key(),
                            List.of(dependent),
                            near.path("violatingRows").asLong()));
                }
            }
            if (!exact.isEmpty() && !entity.key().isEmpty()) {
                claims.add(new Claim.Determines(table, design.filter(), entity.key(), exact, 0));
            }
        }
        design.shapes().shared().stream()
                .filter(shared -> shared.roles().stream().allMatch(reported))
                .forEach(shared ->
                        claims.add(new Claim.Shares(table, design.filter(), design.tables(), design.shapes(), shared)));
    }

    private void addAudit(JsonNode root) {
        Map<String, TableName> tables = new HashMap<>();
        for (JsonNode node : list(root, "tables")) {
            TableName table = new TableName(
                    node.path("catalog").textValue(), node.path("schema").textValue(), text(node, "name"));
            tables.put(node.path("label").asText(table.name()), table);
            for (JsonNode key : list(node, "keys")) {
                claims.add(new Claim.Unique(
                        table,
                        Optional.empty(),
                        names(key, "columns"),
                        key.path("primary").asBoolean() ? Claim.Nulls.REFUSED : Claim.Nulls.IGNORED,
                        key.path("repeatedRows").asLong(),
                        confidence(key)));
            }
            if (node.has("design")) {
                addEntities(table, DesignFile.of(node.get("design"), file), node.get("design"), reported(node));
            }
        }
        for (JsonNode reference : list(root, "references")) {
            List<String> from = names(reference.path("from"), "columns");
            List<String> to = names(reference.path("to"), "columns");
            if (from.size() != to.size()) {
                throw malformed("a reference has " + Words.count(from.size(), "column") + " on one side and "
                        + to.size() + " on the other");
            }
            claims.add(new Claim.Refers(
                    table(tables, reference.path("from")),
                    from,
                    table(tables, reference.path("to")),
                    to,
                    reference.path("orphanRows").asLong(),
                    confidence(reference)));
        }
    }

    /** The first release reported every entity of a design. */
    private Predicate<String> reported(JsonNode table) {
        return table.has("hiddenEntities")
                ? list(table, "hiddenEntities")
                        .valueStream()
                        .map(JsonNode::asText)
                        .toList()::contains
                : entity -> true;
    }

    /** The first release wrote none, and held the data to everything in the file. */
    private Confidence confidence(JsonNode claim) {
        String word = claim.path("confidence").asText(Json.word(Confidence.SURE));
        return Stream.of(Confidence.values())
                .filter(confidence -> Json.word(confidence).equals(word))
                .findFirst()
                .orElseThrow(() -> malformed("\"confidence\" must be \"sure\" or \"likely\""));
    }

    private TableName table(Map<String, TableName> tables, JsonNode endpoint) {
        String name = text(endpoint, "table");
        return Optional.ofNullable(tables.get(name))
                .orElseThrow(() -> malformed("a reference names " + name + ", which is not among its \"tables\""));
    }

    private JsonNode list(JsonNode parent, String field) {
        if (!parent.path(field).isArray()) {
            throw malformed("\"" + field + "\" must be a list");
        }
        return parent.get(field);
    }

    private String text(JsonNode parent, String field) {
        if (!parent.path(field).isTextual()) {
            throw malformed("a \"" + field + "\" is missing");
        }
        return parent.get(field).asText();
    }

    private List<String> names(JsonNode parent, String field) {
        JsonNode names = list(parent, field);
        if (names.isEmpty() || !names.valueStream().allMatch(JsonNode::isTextual)) {
            throw malformed("\"" + field + "\" must list column names, such as [\"id\"]");
        }
        return names.valueStream().map(JsonNode::asText).toList();
    }

    private UnjoinException malformed(String what) {
        return Message.of("In " + file + ", " + what + ". Mend it, or write the file again.")
                .failure(ErrorCode.INVALID_DESIGN);
    }
}
