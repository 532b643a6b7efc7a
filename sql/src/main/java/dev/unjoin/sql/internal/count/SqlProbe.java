package dev.unjoin.sql.internal.count;

import dev.unjoin.analyzer.internal.probe.KeyClaim;
import dev.unjoin.analyzer.internal.probe.KeyProof;
import dev.unjoin.analyzer.internal.probe.Spread;
import dev.unjoin.analyzer.internal.probe.TableProbe;
import dev.unjoin.analyzer.internal.relation.ColumnSet;
import dev.unjoin.analyzer.internal.shape.ShapeProbe;
import dev.unjoin.model.ColumnKind;
import dev.unjoin.sql.internal.session.DialectExtension;
import dev.unjoin.sql.internal.session.Grouping;
import dev.unjoin.sql.internal.session.Session;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jooq.Select;
import org.jspecify.annotations.Nullable;

/** Answers the analyzer's questions with statements in one session. */
public final class SqlProbe implements TableProbe {
    /** A sample's size varies, and the limit would cut a large one short of the table's end. */
    private static final double SAMPLE_MARGIN = 0.95;

    private static final int SHOWN_ROWS = 6;
    private static final int SHOWN_CHARACTERS = 40;

    private final Session session;
    private final Relation relation;
    private final NullCounts nullCounts;
    private final CountRunner runner;
    private final KeyProver keyProver;
    private final boolean mayFetchValues;
    private final boolean seesOneState;
    private final CountQueries countQueries;
    private final RowQueries rowQueries;
    private final ProvedKeys provedKeys = new ProvedKeys();

    public SqlProbe(
            Session session,
            Relation relation,
            NullCounts nullCounts,
            Optional<CountCache> cache,
            boolean mayFetchValues) {
        this.session = session;
        this.relation = relation;
        this.nullCounts = nullCounts;
        this.runner = new CountRunner(session, relation, cache);
        this.keyProver = new KeyProver(relation, runner);
        this.mayFetchValues = mayFetchValues;
        this.seesOneState = relation.asOf().isPresent()
                || (session.consistent()
                        && session.withConnection(connection -> session.dialect()
                                .transactions()
                                .covers(connection, relation.source().name())));
        this.countQueries = new CountQueries(relation);
        this.rowQueries = new RowQueries(relation, nullCounts.nullable());
    }

    @Override
    public long rows() {
        nullCounts.requireFinished();
        return nullCounts.rows();
    }

    @Override
    public boolean seesOneState() {
        return seesOneState;
    }

    @Override
    public long distinct(ColumnSet columns) {
        return distinct(columns, Grouping.HASH);
    }

    /** A hash table of every row spills many times over. Integers sort faster than that, and text does not. */
    @Override
    public long distinctOfLikelyKey(ColumnSet columns) {
        boolean integers = !columns.any(column -> relation.columns().get(column).kind() != ColumnKind.INTEGER);
        return distinct(columns, integers ? Grouping.SORT : Grouping.HASH);
    }

    private long distinct(ColumnSet columns, Grouping grouping) {
        return runner.counts("counting " + relation.label(columns), countQueries.distinct(columns), grouping)[0];
    }

    @Override
    public long violatingRows(ColumnSet determinant, ColumnSet dependents) {
        return runner.counts(
                        "checking " + relation.label(determinant) + " -> " + relation.label(dependents),
                        countQueries.violatingRows(determinant, dependents))[0];
    }

    @Override
    public KeyProof prove(ColumnSet key, ColumnSet columns, ColumnSet maybeUnique) {
        KeyClaim claim = new KeyClaim(key, columns, maybeUnique);
        KeyProof proof = keyProver.prove(claim);
        remember(claim, proof);
        return proof;
    }

    @Override
    public boolean sharesScans() {
        return DialectExtension.of(relation.dialect()).computesSharedQueryOnce();
    }

    @Override
    public List<KeyProof> proveTogether(List<KeyClaim> claims) {
        List<KeyProof> proofs = keyProver.proveTogether(claims);
        IntStream.range(0, claims.size()).forEach(index -> remember(claims.get(index), proofs.get(index)));
        return proofs;
    }

    private void remember(KeyClaim claim, KeyProof proof) {
        if (proof.holds() && seesOneState && !claim.key().any(nullCounts.nullable()::contains)) {
            provedKeys.add(claim.key(), claim.columns(), proof.groups());
        }
    }

    @Override
    public Spread spread(ColumnSet grain, ColumnSet present, ColumnSet columns) {
        long[] counts =
                runner.counts("weighing " + relation.label(columns), countQueries.spread(grain, present, columns));
        return Spread.of(counts[0], counts[1], (double) counts[2]);
    }

    @Override
    public long rowsWithValuesUnderNull(ColumnSet key, ColumnSet columns) {
        return keyProver.rowsWithValuesUnderNull(key, columns);
    }

    @Override
    public void sample(int limit, long seed, RowSink sink) {
        boolean whole = rows() <= limit
                || !session.withConnection(
                        connection -> DialectExtension.of(relation.dialect()).canSample(connection, relation.table()));
        double fraction = whole ? 1 : SAMPLE_MARGIN * limit / rows();
        long fetched = fetchWholeRows("sampling", rowQueries.sample(rows(), fraction, limit, seed), sink);
        // A block sample of a small or filtered table can miss every row.
        if (fetched == 0) {
            fetchWholeRows("sampling", rowQueries.sample(rows(), 1, limit, seed), sink);
        }
    }

    @Override
    public void counterexamples(ColumnSet key, ColumnSet columns, int limit, RowSink sink) {
        fetch(
                "fetching rows against " + relation.label(key),
                rowQueries.counterexamples(key, columns, relation.all(), limit),
                sink);
    }

    @Override
    public void wholeGroups(List<ColumnSet> keys, int limit, RowSink sink) {
        fetchWholeRows("fetching whole groups", rowQueries.wholeGroups(keys, limit), sink);
    }

    @Override
    public String violationQuery(ColumnSet determinant, ColumnSet dependents) {
        return session.readable(forUsers().violations(determinant, dependents));
    }

    @Override
    public List<String> contradiction(ColumnSet key, ColumnSet columns) {
        List<Integer> shown = key.with(columns).toList();
        Select<?> query = (mayFetchValues ? rowQueries : forUsers())
                .counterexamples(key, columns, ColumnSet.of(shown), SHOWN_ROWS);
        if (!mayFetchValues) {
            return List.of("To see such rows: " + session.renderer().renderInlined(query));
        }
        List<String> lines = new ArrayList<>();
        fetch(
                "fetching rows against " + relation.label(key),
                query,
                row -> lines.add(IntStream.range(0, row.length)
                        .mapToObj(index -> relation.names().get(shown.get(index)) + " = " + shown(row[index]))
                        .collect(Collectors.joining(", "))));
        return lines;
    }

    @Override
    public ShapeProbe shapes() {
        return new SqlShapeProbe(session, relation, nullCounts, runner::counts, provedKeys);
    }

    @Override
    public void inParallel(List<Runnable> questions) {
        session.inParallel(questions);
    }

    private RowQueries forUsers() {
        return new RowQueries(relation.unpinned(), nullCounts.nullable());
    }

    private long fetchWholeRows(String purpose, Select<?> query, RowSink sink) {
        Optional<RowPacking> packing = DialectExtension.of(relation.dialect()).rowPacking();
        try (BackgroundSink background = new BackgroundSink(sink)) {
            if (packing.isEmpty()) {
                return fetch(purpose, query, background);
            }
            @Nullable String[] values = new String[relation.columns().size()];
            return session.rows(purpose, query, row -> {
                packing.get().unpack(row.getBytes(1), values);
                background.accept(values);
            });
        }
    }

    private long fetch(String purpose, Select<?> query, RowSink sink) {
        @Nullable String[] values = new String[query.getSelect().size()];
        return session.rows(purpose, query, row -> {
            for (int index = 0; index < values.length; index++) {
                values[index] = session.dialect().witnessText(row, index + 1);
            }
            sink.accept(values);
        });
    }

    private static String shown(@Nullable String value) {
        if (value == null) {
            return "NULL";
        }
        return "'" + (value.length() > SHOWN_CHARACTERS ? value.substring(0, SHOWN_CHARACTERS) + "..." : value) + "'";
    }
}
