package dev.unjoin.sql.internal.count;

import dev.unjoin.analyzer.internal.probe.KeyClaim;
import dev.unjoin.analyzer.internal.probe.KeyProof;
import dev.unjoin.analyzer.internal.relation.ColumnSet;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jooq.CommonTableExpression;
import org.jooq.Select;
import org.jooq.Table;
import org.jooq.impl.DSL;

/** Proves keys with counts, each in a scan of its own or several in one. */
final class KeyProver {
    private final Relation relation;
    private final CountQueries queries;
    private final CountRunner runner;

    KeyProver(Relation relation, CountRunner runner) {
        this.relation = relation;
        this.queries = new CountQueries(relation);
        this.runner = runner;
    }

    KeyProof prove(KeyClaim claim) {
        return proofOf(
                claim,
                runner.counts(
                        "proving " + relation.label(claim.key()) + " -> " + relation.label(claim.columns()),
                        query(claim, relation::distinct)));
    }

    /** The cache gets each answer under the statement that proves its claim alone, so any later run finds it. */
    List<KeyProof> proveTogether(List<KeyClaim> claims) {
        List<KeyClaim> open = claims.stream()
                .filter(claim -> !runner.isCached(query(claim, relation::distinct)))
                .toList();
        Map<KeyClaim, KeyProof> proofs = new HashMap<>();
        if (open.size() > 1) {
            long[] all = runner.uncached("proving " + open.size() + " keys in one scan", inOneScan(open));
            int start = 0;
            for (KeyClaim claim : open) {
                Select<?> alone = query(claim, relation::distinct);
                long[] own =
                        Arrays.copyOfRange(all, start, start + alone.getSelect().size());
                start += own.length;
                runner.store(alone, own);
                proofs.put(claim, proofOf(claim, own));
            }
        }
        return claims.stream()
                .map(claim -> proofs.computeIfAbsent(claim, this::prove))
                .toList();
    }

    private Select<?> inOneScan(List<KeyClaim> claims) {
        ColumnSet all = ColumnSet.union(claims.stream().map(claim -> claim.key().with(claim.columns())));
        CommonTableExpression<?> combinations = DSL.name("unjoin_combinations").as(relation.distinctRows(all));
        Function<ColumnSet, Table<?>> distinct = columns -> columns.equals(all)
                ? combinations
                : DSL.selectDistinct(Relation.aliases(columns))
                        .from(combinations)
                        .asTable("d");
        return DSL.with(combinations)
                .select(DSL.asterisk())
                .from(IntStream.range(0, claims.size())
                        .mapToObj(index -> query(claims.get(index), distinct).asTable("p" + index))
                        .toList());
    }

    private static Select<?> query(KeyClaim claim, Function<ColumnSet, Table<?>> distinct) {
        Table<?> variants = distinct.apply(claim.key().with(claim.columns()));
        return counted(claim).isEmpty()
                ? CountQueries.variantsAndGroups(variants, claim.key())
                : CountQueries.variantsAndValues(variants, counted(claim));
    }

    /** The key and its rivals, where values are counted one column at a time. */
    private static List<Integer> counted(KeyClaim claim) {
        return claim.key().size() > 1 || claim.maybeUnique().isEmpty()
                ? List.of()
                : Stream.concat(
                                claim.key().stream().boxed(),
                                claim.maybeUnique().stream().boxed())
                        .toList();
    }

    private KeyProof proofOf(KeyClaim claim, long[] counts) {
        List<Integer> counted = counted(claim);
        if (counted.isEmpty()) {
            return new KeyProof(counts[1], counts[0], ColumnSet.EMPTY);
        }
        long variants = counts[0];
        long keyValues = counts[1];
        long groups = keyValues + (counts[2] < variants ? 1 : 0);
        ColumnSet unique = claim.maybeUnique().filter(column -> {
            int at = 1 + 2 * counted.indexOf(column);
            // Where the key can be NULL, the column may be NULL in those same rows.
            return counts[at] == variants
                    || (counts[at] == keyValues
                            && counts[at + 1] == keyValues
                            && rowsWithValuesUnderNull(claim.key(), ColumnSet.of(column)) == 0);
        });
        return new KeyProof(groups, variants, unique);
    }

    long rowsWithValuesUnderNull(ColumnSet key, ColumnSet columns) {
        return runner.counts("checking NULLs in " + relation.label(key), queries.valuesUnderNull(key, columns))[0];
    }
}
