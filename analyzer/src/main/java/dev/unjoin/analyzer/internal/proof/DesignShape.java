package dev.unjoin.analyzer.internal.proof;

import dev.unjoin.analyzer.internal.relation.ColumnSet;
import dev.unjoin.analyzer.internal.relation.Decomposition;
import dev.unjoin.analyzer.internal.relation.RelationSchema;
import dev.unjoin.analyzer.internal.relation.TableMetadata;
import dev.unjoin.analyzer.internal.text.Message;
import dev.unjoin.analyzer.internal.text.Option;
import dev.unjoin.model.ErrorCode;
import dev.unjoin.model.SuggestedTable;
import dev.unjoin.model.TableDesign;
import dev.unjoin.model.UnjoinException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Checks that a design written by hand can give every source column back, and puts its tables in order. */
public record DesignShape(Decomposition decomposition, List<String> names) {
    public static DesignShape of(TableMetadata metadata, List<TableDesign> design) {
        if (design.isEmpty()) {
            throw Message.of("The design has no tables. Start from the output of ", Option.SAVED_ANALYSIS, ".")
                    .failure(ErrorCode.INVALID_DESIGN);
        }
        Set<String> seen = new HashSet<>();
        for (TableDesign table : design) {
            if (table.name().isBlank() || !seen.add(table.name().toLowerCase(Locale.ROOT))) {
                throw Message.of("The design has two tables named '" + table.name()
                                + "', or one without a name. Rename it.")
                        .failure(ErrorCode.INVALID_DESIGN);
            }
        }
        List<TableDesign> waiting = new ArrayList<>(design.subList(1, design.size()));
        List<RelationSchema> parts = new ArrayList<>(List.of(part(metadata, design.get(0))));
        List<String> names = new ArrayList<>(List.of(design.get(0).name()));
        while (!waiting.isEmpty()) {
            TableDesign next = waiting.stream()
                    .filter(table -> !table.key().isEmpty()
                            && parts.stream().anyMatch(part -> part.all().containsAll(metadata.set(table.key()))))
                    .findFirst()
                    .orElseThrow(() -> unreachable(waiting.get(0)));
            waiting.remove(next);
            parts.add(part(metadata, next));
            names.add(next.name());
        }
        requireEachColumnOnce(metadata, parts);
        return new DesignShape(new Decomposition(parts), names);
    }

    /** The tables with their references, as if all held and no key were NULL. */
    public List<SuggestedTable> unproved(TableMetadata metadata) {
        TableProof assumed = new TableProof(true, 0, ColumnSet.EMPTY, SuggestedTable.NullKey.NEVER, Map.of());
        return new ProvedDecomposition(decomposition, Collections.nCopies(names.size(), assumed))
                .tables(metadata, names, table -> List.of());
    }

    private static RelationSchema part(TableMetadata metadata, TableDesign table) {
        ColumnSet key = metadata.set(table.key());
        return new RelationSchema(key, metadata.set(table.columns()).without(key));
    }

    private static UnjoinException unreachable(TableDesign table) {
        return Message.of(
                        table.key().isEmpty()
                                ? "Table " + table.name() + " has no key. Only the first table may go without one."
                                : "No table refers to " + table.name() + ". Add its key ("
                                        + String.join(", ", table.key()) + ") to the columns of the table that should.")
                .failure(ErrorCode.INVALID_DESIGN);
    }

    private static void requireEachColumnOnce(TableMetadata metadata, List<RelationSchema> parts) {
        ColumnSet keys = parts.stream().map(RelationSchema::key).reduce(ColumnSet.EMPTY, ColumnSet::with);
        ColumnSet covered = ColumnSet.EMPTY;
        for (RelationSchema part : parts) {
            ColumnSet twice = part.columns().within(covered).without(keys);
            if (!twice.isEmpty()) {
                throw Message.of("The design has " + metadata.label(twice) + " in two tables. Keep one.")
                        .failure(ErrorCode.INVALID_DESIGN);
            }
            covered = covered.with(part.all());
        }
        ColumnSet missing = metadata.all().without(covered);
        if (!missing.isEmpty()) {
            throw Message.of("The design leaves out " + metadata.label(missing)
                            + ", which would be lost. Put every column in a table.")
                    .failure(ErrorCode.INVALID_DESIGN);
        }
    }
}
