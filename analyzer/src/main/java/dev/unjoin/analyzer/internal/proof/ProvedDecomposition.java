package dev.unjoin.analyzer.internal.proof;

import dev.unjoin.analyzer.internal.relation.ColumnSet;
import dev.unjoin.analyzer.internal.relation.Decomposition;
import dev.unjoin.analyzer.internal.relation.RelationSchema;
import dev.unjoin.analyzer.internal.relation.TableMetadata;
import dev.unjoin.model.SuggestedTable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** A decomposition in which every table has a proof that holds. */
public record ProvedDecomposition(Decomposition decomposition, List<TableProof> proofs) {
    /** Keeps the tables that are proved, and returns the other columns to the row-level table. */
    public static ProvedDecomposition of(Decomposition guess, Map<Integer, TableProof> proofs, long rows) {
        // A composite key may lie partly in the key of the table that holds it, and cannot be reached without that.
        IntPredicate proved = table -> isProved(proofs, table)
                && (table == 0 || guess.parts().get(table).key().size() == 1 || isReachable(guess, proofs, table));

        List<TableProof> kept = new ArrayList<>();
        if (!proved.test(0)) {
            kept.add(new TableProof(true, rows, ColumnSet.EMPTY, SuggestedTable.NullKey.NEVER, Map.of()));
        }
        IntStream.range(0, guess.parts().size())
                .filter(proved)
                .mapToObj(proofs::get)
                .forEach(kept::add);
        return new ProvedDecomposition(guess.retain(proved), kept);
    }

    private static boolean isProved(Map<Integer, TableProof> proofs, int table) {
        return proofs.containsKey(table) && proofs.get(table).holds();
    }

    private static boolean isReachable(Decomposition guess, Map<Integer, TableProof> proofs, int table) {
        int parent = guess.parent(table);
        return parent == 0 || (isProved(proofs, parent) && isReachable(guess, proofs, parent));
    }

    /** Describes the tables. {@code reasons} gives, by table, sentences to add to those that the counts give. */
    public List<SuggestedTable> tables(TableMetadata metadata, List<String> names, IntFunction<List<String>> reasons) {
        return IntStream.range(0, proofs.size())
                .mapToObj(table -> {
                    RelationSchema part = decomposition.parts().get(table);
                    TableProof proof = proofs.get(table);
                    List<String> evidence = new ArrayList<>(
                            table == 0 ? List.of(rootEvidence(metadata)) : entityEvidence(metadata, names, table));
                    evidence.addAll(table == 0 ? List.of() : reasons.apply(table));
                    return new SuggestedTable(
                            names.get(table),
                            metadata.names(part.key()),
                            metadata.names(part.columns()),
                            proof.rows(),
                            proof.violations().isEmpty(),
                            proof.nullKey(),
                            proof.alternates().stream()
                                    .mapToObj(column -> metadata.names(ColumnSet.of(column)))
                                    .toList(),
                            decomposition.references(table).stream()
                                    .map(names::get)
                                    .toList(),
                            evidence,
                            table == 0
                                    ? 0
                                    : Math.max(0, parentRows(table) - proof.rows())
                                            * part.columns().size());
                })
                .toList();
    }

    private long parentRows(int table) {
        return proofs.get(decomposition.parent(table)).rows();
    }

    private String rootEvidence(TableMetadata metadata) {
        ColumnSet key = decomposition.root().key();
        return key.isEmpty()
                ? "No natural key was found, so the rows get a generated one."
                : String.format(
                        Locale.ROOT,
                        "%s is different in each of the %,d rows.",
                        metadata.label(key),
                        proofs.get(0).rows());
    }

    private List<String> entityEvidence(TableMetadata metadata, List<String> names, int table) {
        RelationSchema part = decomposition.parts().get(table);
        TableProof proof = proofs.get(table);
        List<String> sentences = new ArrayList<>();
        String columns = part.columns().size() == 1
                ? metadata.label(part.columns())
                : "all " + part.columns().size() + " columns";
        String agreement = proof.violations().isEmpty()
                ? "always agree on " + columns
                : String.format(
                        Locale.ROOT,
                        "nearly agree on %s: up to %,d rows differ in a column",
                        columns,
                        Collections.max(proof.violations().values()));
        sentences.add(String.format(
                Locale.ROOT,
                "%s has %,d %s in the %,d rows of %s%s.",
                metadata.label(part.key()),
                proof.rows(),
                proof.rows() == 1 ? "value" : "values",
                parentRows(table),
                names.get(decomposition.parent(table)),
                part.columns().isEmpty() ? "" : ", and rows with the same one " + agreement));
        switch (proof.nullKey()) {
            case NEVER -> {}
            case NO_ROW -> sentences.add("Where the key is NULL so are its columns: the reference is optional.");
            case KEPT -> sentences.add("Rows with a NULL in the key still carry values, which the table keeps.");
        }
        return sentences;
    }
}
