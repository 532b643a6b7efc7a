package dev.unjoin.sql.internal.audit;

import dev.unjoin.analyzer.internal.audit.AuditedTable;
import dev.unjoin.analyzer.internal.audit.Endpoint;
import dev.unjoin.analyzer.internal.audit.ExampleRows;
import dev.unjoin.analyzer.internal.audit.FindingSql;
import dev.unjoin.analyzer.internal.audit.FindingSql.Declaration;
import dev.unjoin.analyzer.internal.audit.FindingSql.Listing;
import dev.unjoin.analyzer.internal.audit.Key;
import dev.unjoin.analyzer.internal.audit.Link;
import dev.unjoin.analyzer.internal.audit.PolymorphicReference;
import dev.unjoin.analyzer.internal.audit.Reference;
import dev.unjoin.analyzer.internal.probe.BudgetExceeded;
import dev.unjoin.analyzer.internal.text.Message;
import dev.unjoin.model.Column;
import dev.unjoin.model.NearDependency;
import dev.unjoin.model.Notice;
import dev.unjoin.sql.internal.count.CountQueries;
import dev.unjoin.sql.internal.count.Relation;
import dev.unjoin.sql.internal.count.RowQueries;
import dev.unjoin.sql.internal.session.Session;
import dev.unjoin.sql.internal.session.Sessions;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jooq.DSLContext;
import org.jooq.Select;
import org.jooq.impl.DSL;

/** Writes the SQL that findings quote, and fetches examples where they are wanted and the budget allows. */
final class FindingQueries implements FindingSql {
    private final Sessions sessions;
    private final AuditedSchema schema;
    private final Map<String, List<Key>> keys;
    private final ConstraintWriter writer;
    private final Declarations declarations;
    private final boolean showValues;
    private final Consumer<Notice> notices;
    private final DSLContext formatted;

    FindingQueries(
            Sessions sessions,
            AuditedSchema schema,
            Map<String, List<Key>> keys,
            boolean showValues,
            Consumer<Notice> notices) {
        this.sessions = sessions;
        this.schema = schema;
        this.keys = keys;
        this.writer = ConstraintWriter.of(sessions);
        this.declarations = new Declarations(sessions.read(Session::dialect), writer, schema, keys);
        this.showValues = showValues;
        this.notices = notices;
        this.formatted = DSL.using(sessions.read(Session::renderer)
                .configuration()
                .deriveSettings(settings -> settings.withRenderFormatted(true)));
    }

    @Override
    public Listing repeats(Endpoint endpoint, boolean withNulls, boolean anyRows) {
        OrderedColumns columns = schema.columns(endpoint);
        Select<?> query = columns.frequencies(withNulls ? columns.relation().condition() : columns.complete(), 2);
        return listing(query, withNulls ? List.of() : endpoint.columns(), anyRows);
    }

    @Override
    public Listing nulls(Endpoint column) {
        return listing(schema.columns(column).incompleteRows(), column.columns(), true);
    }

    @Override
    public Listing orphans(Link link, boolean anyRows) {
        return listing(schema.queries(link).orphans(), link.from().columns(), anyRows);
    }

    @Override
    public Listing violations(AuditedTable table, NearDependency near) {
        Relation relation = schema.relation(table.label());
        List<String> nullable = table.columns().stream()
                .filter(column -> column.nulls() > 0)
                .map(Column::name)
                .toList();
        Select<?> query = new RowQueries(relation, relation.set(nullable))
                .violations(relation.set(near.determinant()), relation.set(List.of(near.dependent())));
        return listing(
                query,
                Stream.concat(near.determinant().stream(), Stream.of(near.dependent()))
                        .toList(),
                true);
    }

    @Override
    public Listing values(Endpoint column, boolean anyRows) {
        OrderedColumns columns = schema.columns(column);
        return listing(columns.frequencies(columns.relation().condition(), 1), column.columns(), anyRows);
    }

    @Override
    public String dependencyCounts(Endpoint key, List<String> columns) {
        Relation relation = schema.relation(key.table());
        return formatted.renderInlined(
                new CountQueries(relation).variantsAndGroups(relation.set(key.columns()), relation.set(columns)));
    }

    @Override
    public Declaration addKey(String table, Key key) {
        return declarations.key(table, key);
    }

    @Override
    public Declaration addReference(Reference reference) {
        return declarations.reference(reference);
    }

    @Override
    public String constraintScript(
            String subject, List<Reference> references, List<PolymorphicReference> polymorphic, boolean partial) {
        ConstraintScript script = new ConstraintScript(declarations);
        keys.forEach((table, itsKeys) -> itsKeys.forEach(key -> script.add(table, key)));
        references.forEach(script::add);
        polymorphic.forEach(script::add);
        String engine = sessions.read(Session::dialect).name();
        return script.text(
                "Keys and references of " + subject + " that held in every row when Unjoin audited it, for " + engine
                        + ".",
                writer.instructions(),
                partial);
    }

    private Listing listing(Select<?> query, List<String> wanted, boolean anyRows) {
        return new Listing(
                formatted.renderInlined(query), showValues && anyRows ? examples(query, wanted) : Optional.empty());
    }

    private Optional<ExampleRows> examples(Select<?> query, List<String> wanted) {
        try {
            return sessions.attempt(
                    session -> ExampleFetcher.fetch(session, query, wanted),
                    reason -> notices.accept(
                            Message.of("Could not fetch example rows. ", reason).notice(Notice.Code.NOT_CHECKED)));
        } catch (BudgetExceeded spent) {
            notices.accept(Message.of("The budget (", spent.budget(), ") left some findings without example rows.")
                    .notice(Notice.Code.PARTIAL_RESULT));
            return Optional.empty();
        }
    }
}
