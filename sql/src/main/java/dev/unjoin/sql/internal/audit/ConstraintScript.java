package dev.unjoin.sql.internal.audit;

import dev.unjoin.analyzer.internal.audit.Endpoint;
import dev.unjoin.analyzer.internal.audit.FindingSql.Declaration;
import dev.unjoin.analyzer.internal.audit.Key;
import dev.unjoin.analyzer.internal.audit.Link;
import dev.unjoin.analyzer.internal.audit.Reference;
import dev.unjoin.analyzer.internal.names.UniqueNames;
import dev.unjoin.analyzer.internal.probe.BudgetExceeded;
import dev.unjoin.analyzer.internal.text.Words;
import dev.unjoin.spi.Dialect;
import dev.unjoin.spi.TableEntry;
import dev.unjoin.sql.internal.session.Session;
import dev.unjoin.sql.internal.session.Sessions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jooq.DSLContext;
import org.jooq.QueryPart;
import org.jooq.impl.DSL;

/** The ALTER statements for what an audit proved. What would fail on today's data or this engine becomes a comment. */
final class ConstraintScript {
    private static final Pattern LINE_BREAKS = Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}]");

    private final AuditedSchema schema;
    private final DSLContext renderer;
    private final Dialect dialect;
    private final EngineLimits limits;
    private final UniqueNames indexNames = UniqueNames.besides(List.of());
    private final Map<String, List<Key>> keys;
    private final Map<Endpoint, Declaration> declarations = new HashMap<>();

    ConstraintScript(Sessions sessions, AuditedSchema schema, Map<String, List<Key>> keys) {
        this.schema = schema;
        this.renderer = sessions.read(Session::renderer);
        this.dialect = sessions.read(Session::dialect);
        this.limits = new EngineLimits(dialect);
        this.keys = keys;
    }

    Declaration key(String table, Key key) {
        return declarations.computeIfAbsent(
                new Endpoint(table, key.columns()),
                endpoint -> keyObstacle(endpoint, key)
                        .map(ConstraintScript::refused)
                        .orElseGet(() -> addKey(endpoint, key.primary())));
    }

    private Declaration addKey(Endpoint endpoint, boolean primary) {
        String name = indexNames.take(endpoint.table() + "_" + String.join("_", endpoint.columns()) + "_unjoin_key");
        return statements(limits.dialect()
                .constraints()
                .addKey(schema.relation(endpoint.table()).source().name(), endpoint.columns(), primary, name));
    }

    Declaration reference(Link link) {
        OrderedColumns from = schema.columns(link.from());
        OrderedColumns to = schema.columns(link.to());
        return referenceObstacle(link)
                .map(ConstraintScript::refused)
                .orElseGet(() -> statements(List.of(DSL.sql(
                        "alter table {0} add foreign key ({1}) references {2} ({3})",
                        from.relation().table(),
                        DSL.list(from.plain()),
                        to.relation().table(),
                        DSL.list(to.plain())))));
    }

    String script(String subject, List<Reference> references, boolean partial) {
        List<String> keyLines = new ArrayList<>();
        List<String> referenceLines = new ArrayList<>();
        List<String> leftOut = new ArrayList<>();
        keys.forEach((table, itsKeys) -> itsKeys.stream()
                .filter(key -> !key.declared())
                .forEach(key -> place(
                        key(table, key), "Key " + new Endpoint(table, key.columns()).label(), keyLines, leftOut)));
        references.stream()
                .filter(reference -> !reference.declared())
                .forEach(reference -> place(
                        reference.orphanRows() > 0
                                ? refused(Words.count(reference.orphanRows(), "row is an orphan.", "rows are orphans."))
                                : reference(reference.link()),
                        "Reference " + reference.link().label(),
                        referenceLines,
                        leftOut));
        return comment("Keys and references of " + subject + " that held in every row when Unjoin audited it, for "
                        + dialect.name() + ".")
                + comment("Data shows what holds today, not what is meant to: read this before you run it.")
                + comment("Each statement scans its table, and may lock it meanwhile.")
                + (partial ? comment("The audit's budget ran out, so there may be more.") : "")
                + (keyLines.isEmpty() && referenceLines.isEmpty() ? "\n" + comment("There is nothing to add.") : "")
                + section("Keys", keyLines)
                + section("References", referenceLines)
                + section("Found, and not added", leftOut);
    }

    private Optional<String> keyObstacle(Endpoint endpoint, Key key) {
        OrderedColumns columns = schema.columns(endpoint);
        if (!key.holds()) {
            return Optional.of(Words.count(key.repeatedRows(), "row repeats it.", "rows repeat it."));
        }
        if (columns.relation().source().entry().kind() == TableEntry.Kind.PARTITIONED_TABLE) {
            return Optional.of("A key of a partitioned table must hold its partition columns, so add it by hand.");
        }
        return tableObstacle(columns)
                .or(() -> limits.onKey(columns.described()))
                .or(() -> obstacleInData(endpoint));
    }

    private Optional<String> obstacleInData(Endpoint endpoint) {
        try {
            if (!schema.isUniqueToEngine(endpoint)) {
                return Optional.of(
                        dialect.name() + " may take some of its different values for equal, such as 'a' and 'A'.");
            }
            return schema.fitsIndex(endpoint)
                    ? Optional.empty()
                    : Optional.of("Some values may be too long for an index.");
        } catch (BudgetExceeded spent) {
            return Optional.of(
                    "The budget ran out before its values were checked against " + dialect.name() + "'s own rules.");
        }
    }

    private Optional<String> referenceObstacle(Link link) {
        OrderedColumns from = schema.columns(link.from());
        boolean hasKey = keys.getOrDefault(link.to().table(), List.of()).stream()
                .filter(key -> key.isOn(link.to().columns()) && key.holds())
                .anyMatch(key ->
                        key.declared() || key(link.to().table(), key).obstacle().isEmpty());
        return tableObstacle(from)
                .or(() -> limits.onReference(
                        from.described(), schema.columns(link.to()).described()))
                .or(() -> hasKey ? Optional.empty() : Optional.of("The key that it refers to cannot be declared."));
    }

    private static Optional<String> tableObstacle(OrderedColumns columns) {
        return switch (columns.relation().source().entry().kind()) {
            case TABLE, PARTITIONED_TABLE, PARTITION -> Optional.empty();
            case VIEW, MATERIALIZED_VIEW -> Optional.of("A view cannot have constraints.");
            case FOREIGN_TABLE -> Optional.of("A foreign table cannot have constraints.");
        };
    }

    private Declaration statements(List<QueryPart> parts) {
        return new Declaration(
                parts.stream().map(part -> renderer.renderInlined(part) + ";").collect(Collectors.joining("\n")), "");
    }

    private static Declaration refused(String obstacle) {
        return new Declaration("", obstacle);
    }

    private static void place(Declaration declaration, String what, List<String> statements, List<String> leftOut) {
        if (declaration.obstacle().isEmpty()) {
            statements.add(declaration.statement() + "\n");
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
