package dev.unjoin.sql.internal.audit;

import dev.unjoin.analyzer.internal.audit.Endpoint;
import dev.unjoin.analyzer.internal.audit.Inclusion;
import dev.unjoin.analyzer.internal.audit.Link;
import dev.unjoin.analyzer.internal.audit.SchemaProbe;
import dev.unjoin.analyzer.internal.text.Message;
import dev.unjoin.model.Notice;
import dev.unjoin.spi.Equality;
import dev.unjoin.sql.internal.count.Relation;
import dev.unjoin.sql.internal.session.Sessions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jooq.Select;
import org.jooq.impl.DSL;

/** The tables that an audit could read, by label, and the questions that the search for references puts to them. */
final class AuditedSchema implements SchemaProbe {
    /** Engines limit the branches of a UNION and the stages of a query. */
    private static final int LINKS_PER_SPOT_CHECK = 40;

    private final Sessions sessions;
    private final Consumer<Notice> notices;
    private final Map<String, Relation> relations = new HashMap<>();

    AuditedSchema(Sessions sessions, Consumer<Notice> notices) {
        this.sessions = sessions;
        this.notices = notices;
    }

    void add(String label, Relation relation) {
        relations.put(label, relation);
    }

    Relation relation(String table) {
        return Objects.requireNonNull(relations.get(table), table);
    }

    OrderedColumns columns(Endpoint endpoint) {
        return OrderedColumns.of(relation(endpoint.table()), endpoint.columns());
    }

    LinkQueries queries(Link link) {
        return new LinkQueries(columns(link.from()), columns(link.to()));
    }

    @Override
    public Optional<Inclusion> include(Link link, boolean withRange) {
        if (!relations.containsKey(link.to().table())) {
            notices.accept(Message.of("The declared reference " + link.label()
                            + " leads out of the audited tables, and was not checked.")
                    .notice(Notice.Code.NOT_CHECKED));
            return Optional.empty();
        }
        return sessions.attempt(
                session -> queries(link).count(session, withRange),
                reason -> notices.accept(Message.of("Could not check " + link.label() + ". ", reason)
                        .notice(Notice.Code.NOT_CHECKED)));
    }

    @Override
    public List<Link> spotCheck(List<Link> links) {
        List<Link> hits = new ArrayList<>();
        for (int start = 0; start < links.size(); start += LINKS_PER_SPOT_CHECK) {
            List<Link> batch = links.subList(start, Math.min(start + LINKS_PER_SPOT_CHECK, links.size()));
            Optional<long[]> found = sessions.attempt(
                    session -> session.counts(
                            "trying values on " + links.get(0).to().label(),
                            LinkQueries.spotCheck(
                                    batch.stream().map(this::queries).toList())),
                    // It only saves work: without it, all go on to the full check, which reports its own failure.
                    reason -> {});
            IntStream.range(0, batch.size())
                    .filter(index -> found.isEmpty() || found.get()[index] > 0)
                    .forEach(index -> hits.add(batch.get(index)));
        }
        return hits;
    }

    @Override
    public boolean isUnique(Endpoint endpoint) {
        OrderedColumns key = columns(endpoint);
        return isZero(endpoint, key.repeatCount(key.exact(), key.complete()));
    }

    /** Whether the columns are unique by the engine's own equality too, which a constraint would go by. */
    boolean isUniqueToEngine(Endpoint endpoint) {
        OrderedColumns key = columns(endpoint);
        return key.described().stream().allMatch(column -> column.equality() == Equality.EXACT)
                || isZero(endpoint, key.repeatCount(key.plain(), key.complete()));
    }

    boolean fitsIndex(Endpoint endpoint) {
        OrderedColumns key = columns(endpoint);
        return key.relation()
                .dialect()
                .migrations()
                .tooLongForKey(key.described(), key.plain())
                .map(tooLong -> isZero(
                        endpoint, DSL.selectCount().from(key.relation().table()).where(tooLong)))
                .orElse(true);
    }

    private boolean isZero(Endpoint endpoint, Select<?> count) {
        return sessions.attempt(
                        session -> session.counts("counting " + endpoint.label(), count)[0] == 0,
                        reason -> notices.accept(Message.of("Could not count " + endpoint.label() + ". ", reason)
                                .notice(Notice.Code.NOT_CHECKED)))
                .orElse(false);
    }
}
