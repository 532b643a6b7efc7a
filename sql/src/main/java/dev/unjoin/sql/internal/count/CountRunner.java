package dev.unjoin.sql.internal.count;

import dev.unjoin.sql.internal.session.Grouping;
import dev.unjoin.sql.internal.session.Session;
import java.util.Optional;
import org.jooq.Select;

/** Runs a relation's counts, or finds their answers in the cache. */
record CountRunner(Session session, Relation relation, Optional<CountCache> cache) {
    long[] counts(String purpose, Select<?> query) {
        return counts(purpose, query, Grouping.HASH);
    }

    long[] counts(String purpose, Select<?> query, Grouping grouping) {
        Optional<long[]> known = find(query);
        if (known.isPresent()) {
            session.meter().countCachedStatement();
            return known.get();
        }
        long[] counts = session.counts(purpose, query, grouping);
        store(query, counts);
        return counts;
    }

    long[] uncached(String purpose, Select<?> query) {
        return session.counts(purpose, query);
    }

    boolean isCached(Select<?> query) {
        return find(query).isPresent();
    }

    void store(Select<?> query, long[] counts) {
        cache.ifPresent(file -> file.store(key(query), counts));
    }

    private Optional<long[]> find(Select<?> query) {
        return cache.flatMap(file -> file.find(key(query)));
    }

    /** The cache has its own test of the table's state, and the moment differs in each run. */
    private String key(Select<?> query) {
        String sent = session.renderer().renderInlined(query);
        return relation.asOf()
                .map(clause -> sent.replace(session.renderer().renderInlined(clause), ""))
                .orElse(sent);
    }
}
