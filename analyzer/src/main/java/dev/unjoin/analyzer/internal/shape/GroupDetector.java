package dev.unjoin.analyzer.internal.shape;

import dev.unjoin.analyzer.internal.names.StackNames;
import dev.unjoin.analyzer.internal.probe.ValueShape;
import dev.unjoin.analyzer.internal.relation.ColumnSet;
import dev.unjoin.analyzer.internal.relation.TableMetadata;
import dev.unjoin.analyzer.internal.sample.RowSample;
import dev.unjoin.model.ColumnKind;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Tells repeating groups from columns that only have numbers in their names. */
record GroupDetector(TableMetadata metadata, long rows, RowSample sample) {
    /** So many labels need no more evidence than their names. */
    private static final int MANY_LABELS = 5;

    private static final int FEWEST_UNCOUNTED_LABELS = 4;
    private static final double LEAST_DENSITY = 0.6;
    private static final double UNLIKE_LENGTHS = 3;
    private static final int VALUES_OF_A_LEVEL = 3;

    /** The group without the series that are not likely to repeat one thing, if any is left. */
    Optional<Group> likely(Group group) {
        List<Series> fields = group.fields().stream()
                .filter(field -> hasOneKind(field)
                        && !StackNames.isPlaceholder(field.words(), field.kind() == Label.Kind.NUMBER))
                .filter(field -> field.members().size() >= MANY_LABELS || (lookAlike(field) && !isHierarchy(field)))
                .toList();
        Group left = new Group(fields);
        boolean repeats = !fields.isEmpty()
                && hasLabelsOfASeries(left)
                && !left.columns().equals(metadata.all())
                && !(left.kind() == Label.Kind.NUMBER
                        && fields.stream().allMatch(field -> StackNames.isPartOfOneValue(field.words())))
                && (standsTogether(left) || left.kind().isTime() || thinsOut(left));
        return Optional.of(left).filter(candidate -> repeats);
    }

    private boolean hasLabelsOfASeries(Group group) {
        Set<String> labels = group.labels();
        return switch (group.kind()) {
            case YEAR, PERIOD, TEXT -> true;
            case MONTH, WEEKDAY, RANGE -> labels.size() > 2;
            case NUMBER ->
                labels.size() >= FEWEST_UNCOUNTED_LABELS
                        || (Series.isCounting(labels) && labels.contains("1") && (labels.size() > 2 || isPair(group)));
        };
    }

    /** Two columns are thin evidence, so they must have a word for a name, and the first must be filled first. */
    private boolean isPair(Group group) {
        List<Long> nulls = nulls(group.fields().get(0));
        return nulls.get(0) <= nulls.get(1)
                && group.fields().stream()
                        .flatMap(field -> field.words().stream())
                        .anyMatch(word -> word.length() > 2);
    }

    /** A join numbers the names that its tables share, and those stand far apart. */
    boolean standsTogether(Group group) {
        ColumnSet columns = group.columns();
        return columns.size() >= LEAST_DENSITY * (columns.last() - columns.first() + 1)
                || group.fields().stream()
                        .anyMatch(field ->
                                field.columns().last() - field.columns().first()
                                        < field.members().size());
    }

    boolean isLongOrThinsOut(Group group) {
        return group.labels().size() >= MANY_LABELS || group.kind().isTime() || thinsOut(group);
    }

    /** Columns that were added as the earlier ones filled up. */
    private boolean thinsOut(Group group) {
        List<Long> nulls = nulls(group.fields().get(0));
        return nulls.size() > 2
                && IntStream.range(1, nulls.size()).allMatch(slot -> nulls.get(slot - 1) < nulls.get(slot));
    }

    /** A file's column of codes is typed as a number where it happens to hold only digits. */
    private boolean hasOneKind(Series field) {
        Set<ColumnKind> kinds = filled(field).stream()
                .map(column -> metadata.columns().get(column).kind())
                .collect(Collectors.toSet());
        return kinds.size() == 1
                || kinds.equals(Set.of(ColumnKind.INTEGER, ColumnKind.DECIMAL))
                || (kinds.equals(Set.of(ColumnKind.INTEGER, ColumnKind.TEXT))
                        && shapes(field).stream().allMatch(shape -> shape.spacedShare() < 0.5));
    }

    private boolean lookAlike(Series field) {
        boolean text = filled(field).stream()
                .anyMatch(column -> metadata.columns().get(column).kind() == ColumnKind.TEXT);
        DoubleSummaryStatistics lengths = shapes(field).stream()
                .mapToDouble(ValueShape::meanLength)
                .filter(length -> length >= 1)
                .summaryStatistics();
        return !text || field.kind() == Label.Kind.TEXT || lengths.getMax() <= UNLIKE_LENGTHS * lengths.getMin();
    }

    /** In {@code category1, category2, category3} each is a part of the one before. */
    private boolean isHierarchy(Series field) {
        List<ColumnSet> slots = filled(field).stream().map(ColumnSet::of).toList();
        return sample.rows() > 0
                && field.kind() == Label.Kind.NUMBER
                && slots.size() > 1
                && IntStream.range(1, slots.size()).allMatch(slot -> {
                    long coarse = sample.distinct(slots.get(slot - 1));
                    long fine = sample.distinct(slots.get(slot));
                    return coarse < fine
                            && VALUES_OF_A_LEVEL * fine <= sample.rows()
                            && sample.determines(slots.get(slot), slots.get(slot - 1));
                });
    }

    private List<Integer> filled(Series field) {
        return field.members().values().stream()
                .filter(column -> metadata.columns().get(column).nulls() < rows)
                .toList();
    }

    private List<ValueShape> shapes(Series field) {
        return filled(field).stream()
                .flatMap(column -> sample.shape(column).stream())
                .toList();
    }

    private List<Long> nulls(Series field) {
        return field.members().values().stream()
                .map(column -> metadata.columns().get(column).nulls())
                .toList();
    }
}
