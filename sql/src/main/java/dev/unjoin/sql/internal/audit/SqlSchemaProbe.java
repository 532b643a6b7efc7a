package dev.unjoin.sql.internal.audit;

import dev.unjoin.analyzer.internal.audit.Endpoint;
import dev.unjoin.analyzer.internal.audit.Inclusion;
import dev.unjoin.analyzer.internal.audit.Link;
import dev.unjoin.analyzer.internal.audit.SchemaProbe;
import dev.unjoin.analyzer.internal.text.Message;
import dev.unjoin.model.Notice;
import dev.unjoin.sql.internal.session.Sessions;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jooq.Condition;
import org.jooq.Field;
import org.jooq.Select;
import org.jooq.impl.DSL;

/** Answers the questions of the search for keys and references with statements. */
final class SqlSchemaProbe implements SchemaProbe {
    /** Engines limit the branches of a UNION and the stages of a query. */
    private static final int LINKS_PER_SPOT_CHECK = 40;

    /** Engines limit the columns of a result too. */
    private static final int NAMES_PER_STATEMENT = 200;

    private static final int FIRST_ROWS = 10_000;

    private final Sessions sessions;
    private final AuditedSchema schema;
    private final Consumer<Notice> notices;

    SqlSchemaProbe(Sessions sessions, AuditedSchema schema, Consumer<Notice> notices) {
        this.sessions = sessions;
        this.schema = schema;
        this.notices = notices;
    }

    @Override
    public Optional<Inclusion> include(Link link, boolean withRange) {
        if (!schema.has(link.to().table())) {
            notices.accept(Message.of("The declared reference " + link.label()
                            + " leads out of the audited tables, and was not checked.")
                    .notice(Notice.Code.NOT_CHECKED));
            return Optional.empty();
        }
        return include(link, withRange, DSL.noCondition());
    }

    @Override
    public Optional<Inclusion> includeWhere(Link link, String typeColumn, List<String> names) {
        Field<?> type = schema.columns(new Endpoint(link.from().table(), List.of(typeColumn)))
                .plain()
                .get(0);
        return include(link, false, TypeNames.isAnyOf(type, names));
    }

    private Optional<Inclusion> include(Link link, boolean withRange, Condition among) {
        return sessions.attempt(
                session -> schema.queries(link).count(session, withRange, among),
                reason -> notices.accept(Message.of("Could not check " + link.label() + ". ", reason)
                        .notice(Notice.Code.NOT_CHECKED)));
    }

    @Override
    public Set<Link> spotCheck(List<Link> links) {
        Set<Link> hits = new HashSet<>();
        links.stream()
                .collect(Collectors.groupingBy(Link::to, LinkedHashMap::new, Collectors.toList()))
                .forEach((key, toKey) -> batches(toKey, LINKS_PER_SPOT_CHECK)
                        .forEach(batch -> hits.addAll(sessions.attempt(
                                        session -> counted(
                                                batch,
                                                session.counts(
                                                        "trying values on " + key.label(),
                                                        LinkQueries.spotCheck(batch.stream()
                                                                .map(schema::queries)
                                                                .toList()))),
                                        // It only saves work: without it, all go on to the full check, which reports
                                        // its own failure.
                                        reason -> {})
                                .orElse(batch))));
        return hits;
    }

    @Override
    public boolean isUnique(Endpoint endpoint) {
        OrderedColumns key = schema.columns(endpoint);
        return schema.isZero(endpoint, key.repeatCount(key.exact(), key.complete()));
    }

    @Override
    public boolean repeatsInFirstRows(Endpoint endpoint) {
        OrderedColumns key = schema.columns(endpoint);
        Select<?> rows = DSL.select(key.aliased(key.exact()))
                .from(key.relation().table())
                .limit(FIRST_ROWS);
        Select<?> repeated = DSL.select(key.aliases())
                .from(rows.asTable("f"))
                .groupBy(key.aliases())
                .having(DSL.count().gt(1));
        return !schema.isZero(endpoint, DSL.selectCount().from(repeated.asTable("g")));
    }

    @Override
    public OptionalLong countValues(Endpoint endpoint) {
        OrderedColumns columns = schema.columns(endpoint);
        Select<?> values = DSL.selectDistinct(columns.aliased(columns.exact()))
                .from(columns.relation().table())
                .where(columns.complete());
        return schema.count(endpoint, DSL.selectCount().from(values.asTable("d"))).stream()
                .mapToLong(counts -> counts[0])
                .findFirst();
    }

    @Override
    public Set<String> namesIn(Endpoint column, List<String> names) {
        return batches(names, NAMES_PER_STATEMENT)
                .flatMap(batch -> schema.count(column, TypeNames.count(schema.columns(column), batch)).stream()
                        .flatMap(counts -> counted(batch, counts).stream()))
                .collect(Collectors.toSet());
    }

    private static <T> Stream<List<T>> batches(List<T> all, int size) {
        return IntStream.iterate(0, start -> start < all.size(), start -> start + size)
                .mapToObj(start -> all.subList(start, Math.min(start + size, all.size())));
    }

    /** Those whose count is not 0. */
    private static <T> List<T> counted(List<T> all, long[] counts) {
        return IntStream.range(0, all.size())
                .filter(index -> counts[index] > 0)
                .mapToObj(all::get)
                .toList();
    }
}
