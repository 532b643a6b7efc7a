package dev.unjoin.sql.internal.online;

import dev.unjoin.OnlineStage;
import dev.unjoin.analyzer.internal.text.Message;
import dev.unjoin.model.ErrorCode;
import dev.unjoin.model.TableDesign;
import dev.unjoin.model.TableName;
import dev.unjoin.model.UnjoinException;
import dev.unjoin.sql.internal.catalog.IdentifierResolver;
import dev.unjoin.sql.internal.migration.MigrationContext;
import dev.unjoin.sql.internal.migration.PlannedTables;
import java.nio.charset.StandardCharsets;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.zip.CRC32;

/**
 * What the database holds about a split: facts by name, and its scripts. They are kept because after the cutover the
 * source is no longer there to write them from.
 */
public record SplitState(Map<String, String> facts) {
    public static final int FORMAT = 1;

    /** The facts and values that scripts write too. */
    public static final String STAGE = "stage";

    public static final String COPYING = "copying";
    public static final String FOLLOWING = "following";
    public static final String CUT_OVER = "cut over";

    /** Present from a swap until its {@link Operation#SETTLE}. */
    public static final String UNSETTLED = "unsettled";

    /** Followed by the name of a table in which a rollback has kept rows. */
    public static final String KEPT = "kept ";

    /** Its name follows from the source's alone, so that any run can find it. */
    static TableName tableFor(TableName source) {
        CRC32 checksum = new CRC32();
        checksum.update(source.name().getBytes(StandardCharsets.UTF_8));
        return new TableName(
                source.catalog(),
                source.schema(),
                "unjoin_online_" + HexFormat.of().toHexDigits((int) checksum.getValue()));
    }

    static SplitState initial(PlannedTables tables, OnlinePlan plan) {
        MigrationContext context = tables.context();
        Map<String, String> facts = new TreeMap<>();
        facts.put("format", String.valueOf(FORMAT));
        facts.put("source", context.source().name());
        facts.put(STAGE, COPYING);
        facts.put("rows", String.valueOf(context.tables().get(0).design().rows()));
        facts.put(
                "tables",
                context.site().tables().stream().map(TableName::toString).collect(Collectors.joining(", ")));
        facts.put("backup", context.site().backup().toString());
        facts.put("schema", String.valueOf(context.site().view().schema()));
        facts.put("design", canonical(tables.design()));
        plan.scripts().forEach((operation, script) -> facts.put(factOf(operation), script.text()));
        return new SplitState(facts);
    }

    static Optional<SplitState> read(OnlineDialect dialect, Connection connection, TableName source)
            throws SQLException {
        TableName table = tableFor(source);
        Map<String, String> facts = dialect.readState(connection, source, table);
        if (facts.isEmpty()) {
            return Optional.empty();
        }
        if (!String.valueOf(FORMAT).equals(facts.get("format"))) {
            throw Message.of("The split of " + source + " is stored in format " + facts.get("format")
                            + ", and this release knows format " + FORMAT + ". Use the release that started it.")
                    .failure(ErrorCode.UNSUPPORTED);
        }
        if (!source.name().equals(facts.get("source"))) {
            throw Message.of(table + " belongs to the split of " + facts.get("source") + ". Finish that one first.")
                    .failure(ErrorCode.ALREADY_EXISTS);
        }
        return Optional.of(new SplitState(facts));
    }

    OnlineStage stage() {
        return switch (fact(STAGE)) {
            case COPYING -> OnlineStage.COPYING;
            case FOLLOWING -> OnlineStage.FOLLOWING;
            case CUT_OVER -> OnlineStage.CUT_OVER;
            default -> throw damaged(STAGE);
        };
    }

    boolean isSettled() {
        return !facts.containsKey(UNSETTLED);
    }

    String script(Operation operation) {
        return fact(factOf(operation));
    }

    /** As counted at the start. */
    long rows() {
        return Long.parseLong(fact("rows"));
    }

    String tables() {
        return fact("tables");
    }

    String backup() {
        return fact("backup");
    }

    List<String> keptTables() {
        return facts.keySet().stream()
                .filter(fact -> fact.startsWith(KEPT))
                .map(fact -> fact.substring(KEPT.length()))
                .sorted()
                .toList();
    }

    boolean hasDesign(List<TableDesign> design) {
        return fact("design").equals(canonical(design));
    }

    boolean isInSchema(String typed) {
        return fact("schema").equalsIgnoreCase(IdentifierResolver.unquoted(typed));
    }

    /** The same for designs that differ only in order, or in letter case. */
    private static String canonical(List<TableDesign> design) {
        return design.stream()
                .map(table -> table.name() + folded(table.key(), List.of()) + folded(table.columns(), table.key()))
                .sorted()
                .collect(Collectors.joining("\n"));
    }

    private static List<String> folded(List<String> columns, List<String> except) {
        return columns.stream()
                .filter(column -> !except.contains(column))
                .map(column -> column.toLowerCase(Locale.ROOT))
                .distinct()
                .sorted()
                .toList();
    }

    private static String factOf(Operation operation) {
        return "script " + operation.name().toLowerCase(Locale.ROOT);
    }

    private String fact(String name) {
        String detail = facts.get(name);
        if (detail == null) {
            throw damaged(name);
        }
        return detail;
    }

    private static UnjoinException damaged(String fact) {
        return Message.of("The stored state of the split has no valid '" + fact
                        + "'. Restore the table unjoin_online_… beside the source from a backup.")
                .failure(ErrorCode.INVALID_INPUT);
    }
}
