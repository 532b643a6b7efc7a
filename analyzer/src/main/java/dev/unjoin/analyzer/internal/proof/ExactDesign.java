package dev.unjoin.analyzer.internal.proof;

import dev.unjoin.analyzer.internal.shape.Shapes;
import dev.unjoin.model.Analysis;
import dev.unjoin.model.NearDependency;
import dev.unjoin.model.SuggestedTable;
import dev.unjoin.model.TableDesign;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Reduces what an analysis found to exact dependencies that hold in every row, with a place for every column. */
public final class ExactDesign {
    private ExactDesign() {}

    /** Whether the analysis is such a design as it stands. */
    public static boolean isReady(Analysis analysis) {
        return analysis.filter() == null
                && analysis.excludedColumns().isEmpty()
                && analysis.tables().stream().allMatch(SuggestedTable::exact);
    }

    /** Moves near dependents and left-out columns to the row-level table. The result is not yet proved. */
    public static List<TableDesign> of(Analysis analysis) {
        List<String> returned = new ArrayList<>(analysis.excludedColumns());
        List<TableDesign> tables = new ArrayList<>(List.of(analysis.design().get(0)));
        for (SuggestedTable table :
                analysis.tables().subList(1, analysis.tables().size())) {
            List<String> near = analysis.nearDependencies().stream()
                    .filter(dependency -> Set.copyOf(dependency.determinant()).equals(Set.copyOf(table.key())))
                    .map(NearDependency::dependent)
                    .filter(table.columns()::contains)
                    .toList();
            List<String> exact = table.columns().stream()
                    .filter(column -> !near.contains(column))
                    .toList();
            returned.addAll(near);
            if (!exact.isEmpty() || near.isEmpty()) {
                tables.add(new TableDesign(table.name(), table.key(), exact));
            }
        }
        List<TableDesign> design = withRowColumns(tables, returned);
        for (int index = 1; index < design.size(); index++) {
            List<String> key = design.get(index).key();
            if (design.subList(0, index).stream().noneMatch(table -> held(table).containsAll(key))) {
                design = withRowColumns(design, key);
            }
        }
        return design;
    }

    /** Adds to the row-level table the left-out columns that no table has. The result is not yet proved. */
    public static List<TableDesign> of(SavedDesign saved) {
        List<TableDesign> design = saved.tables();
        List<String> unplaced = saved.excludedColumns().stream()
                .filter(column -> design.stream().noneMatch(table -> held(table).contains(column)))
                .toList();
        return design.isEmpty() ? design : withRowColumns(design, unplaced);
    }

    /** The shapes of an analysis that are left in its exact design. A table that has lost a column is no role. */
    public static Shapes of(Analysis analysis, Shapes shapes) {
        List<TableDesign> exact = of(analysis);
        List<String> changed = analysis.design().stream()
                .filter(table -> !exact.contains(table))
                .map(TableDesign::name)
                .toList();
        return new Shapes(
                shapes.shared().stream()
                        .filter(shared -> Collections.disjoint(shared.roles(), changed))
                        .toList(),
                shapes.nested());
    }

    private static List<TableDesign> withRowColumns(List<TableDesign> design, List<String> columns) {
        TableDesign root = design.get(0);
        List<TableDesign> tables = new ArrayList<>(design);
        tables.set(
                0,
                new TableDesign(
                        root.name(),
                        root.key(),
                        Stream.concat(root.columns().stream(), columns.stream()).toList()));
        return tables;
    }

    private static List<String> held(TableDesign table) {
        return Stream.concat(table.key().stream(), table.columns().stream()).toList();
    }
}
