package dev.unjoin.analyzer.internal.features;

import dev.unjoin.analyzer.internal.names.Name;
import dev.unjoin.analyzer.internal.names.NameRole;
import dev.unjoin.analyzer.internal.text.Message;
import dev.unjoin.analyzer.internal.text.Option;
import dev.unjoin.model.Column;
import dev.unjoin.model.ErrorCode;
import dev.unjoin.model.TableDesign;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;

/** Lists the features of the paper's Section 6: each column aggregated along its path to the anchor and each subpath. */
public final class FeaturePlanner {
    private final List<Column> columns;
    private final FeatureChoice choice;
    private final Set<String> determined;
    private final Paths paths;

    /**
     * Takes a design of exact dependencies, in which some earlier table holds the key of each later one.
     *
     * @param determined the anchor with all that it determines
     */
    public FeaturePlanner(
            List<Column> columns, List<TableDesign> design, FeatureChoice choice, Set<String> determined) {
        this.columns = columns;
        this.choice = choice;
        this.determined = determined;
        this.paths = new Paths(design, choice.anchor(), determined);
    }

    /** The most aggregations that any feature can have. */
    public int fullDepth() {
        return paths.levels(Optional.empty()).size() + 1;
    }

    /** Column by column, the simplest first. */
    public List<Feature> features(int depth) {
        List<Feature> features = new ArrayList<>();
        if (choice.columns().isEmpty()
                || choice.functions().stream().anyMatch(function -> function.takes() == Aggregate.Scale.ROW)) {
            addAll(features, Optional.empty(), functionsFor(Aggregate.Scale.ROW), depth);
        }
        for (Column column : columns) {
            List<Aggregate> first =
                    new ArrayList<>(choice.wants(column.name()) ? functionsFor(scale(column)) : List.of());
            choice.intervals().stream()
                    .filter(interval -> interval.column().equals(column.name()))
                    .forEach(interval -> first.add(checked(interval, column)));
            if (!determined.contains(column.name())) {
                addAll(features, Optional.of(column.name()), first, depth);
            }
        }
        return features;
    }

    private void addAll(List<Feature> features, Optional<String> column, List<Aggregate> first, int depth) {
        Grain home = column.map(paths::home).orElse(paths.row());
        Grain turn = column.map(paths::turn).orElse(paths.row());
        String subject = column.orElse(home.name());
        for (List<Grain> levels : subpaths(paths.levels(column), depth - 1)) {
            for (Aggregate aggregate : first) {
                if (levels.isEmpty() || nests(aggregate)) {
                    nest(
                            features,
                            new Feature(
                                    aggregate.label() + "_" + subject,
                                    column,
                                    new Route(home, levels),
                                    List.of(aggregate)));
                }
            }
        }
        // A product's price counts once for the product above, and here once for each time that it was bought.
        for (Aggregate aggregate : home.equals(turn) ? List.<Aggregate>of() : first) {
            if (aggregate.isDuplicateSensitive()) {
                features.add(new Feature(
                        over(aggregate, turn, subject), column, new Route(turn, List.of()), List.of(aggregate)));
            }
        }
    }

    /** Adds every way to carry a feature through the levels that it has not passed yet. */
    private void nest(List<Feature> features, Feature inner) {
        int done = inner.aggregates().size();
        if (done > inner.route().levels().size()) {
            features.add(inner);
            return;
        }
        Aggregate last = inner.aggregates().get(done - 1);
        for (Aggregate outer : functionsFor(last.gives())) {
            // A minimum of minimums is the plain minimum, which a shorter path gives.
            if (nests(outer) && (outer.isDuplicateSensitive() || !outer.equals(last))) {
                String name = over(outer, inner.route().levels().get(done - 1), inner.name());
                List<Aggregate> aggregates = new ArrayList<>(inner.aggregates());
                aggregates.add(outer);
                nest(features, new Feature(name, inner.column(), inner.route(), aggregates));
            }
        }
    }

    private static String over(Aggregate aggregate, Grain grain, String inner) {
        return aggregate.label() + "_over_" + grain.name() + "_" + inner;
    }

    private static List<List<Grain>> subpaths(List<Grain> levels, int mostLevels) {
        List<List<Grain>> subpaths = new ArrayList<>(List.of(List.of()));
        for (Grain level : levels) {
            subpaths.addAll(subpaths.stream()
                    .filter(shorter -> shorter.size() < mostLevels)
                    .map(shorter ->
                            Stream.concat(shorter.stream(), Stream.of(level)).toList())
                    .toList());
        }
        subpaths.sort(Comparator.comparingInt(List::size));
        return subpaths;
    }

    private boolean nests(Aggregate aggregate) {
        return !choice.functions().isEmpty() || aggregate.nestsByDefault();
    }

    private List<Aggregate> functionsFor(Aggregate.Scale scale) {
        return (choice.functions().isEmpty() ? Aggregate.DEFAULTS : choice.functions())
                .stream().filter(function -> function.takes() == scale).toList();
    }

    private Aggregate checked(FeatureChoice.Interval interval, Column column) {
        if (scale(column) != Aggregate.Scale.NUMBER || determined.contains(column.name())) {
            throw Message.of(
                            Option.INTERVAL,
                            " needs a number that varies within the anchor, and " + column.name()
                                    + " is not one. Name another column.")
                    .failure(ErrorCode.INVALID_OPTION);
        }
        return interval.share();
    }

    private Aggregate.Scale scale(Column column) {
        return switch (column.kind()) {
            case INTEGER, DECIMAL ->
                paths.isKey(column.name()) || Name.of(column.name()).role() == NameRole.IDENTIFIER
                        ? Aggregate.Scale.CATEGORY
                        : Aggregate.Scale.NUMBER;
            case DATE, TIMESTAMP -> Aggregate.Scale.TIME;
            case TEXT, BOOLEAN, UUID, OTHER -> Aggregate.Scale.CATEGORY;
        };
    }
}
