package dev.unjoin.analyzer.internal.audit.signal;

import static dev.unjoin.analyzer.internal.score.Direction.AGAINST;
import static dev.unjoin.analyzer.internal.score.Direction.BASELINE;
import static dev.unjoin.analyzer.internal.score.Direction.FOR;
import static dev.unjoin.analyzer.internal.score.Scales.ramp;
import static dev.unjoin.analyzer.internal.score.Scales.when;

import dev.unjoin.analyzer.internal.audit.CompositeCandidate;
import dev.unjoin.analyzer.internal.audit.CompositeCandidate.Pair;
import dev.unjoin.analyzer.internal.audit.Inclusion;
import dev.unjoin.analyzer.internal.audit.NameMatch;
import dev.unjoin.analyzer.internal.audit.NamedColumn;
import dev.unjoin.analyzer.internal.score.Direction;
import dev.unjoin.analyzer.internal.score.Signal;
import dev.unjoin.analyzer.internal.score.SignalGroup;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Whether columns refer to a key of several. */
public enum CompositeSignal implements Signal<CompositeCandidate> {
    LINK(BASELINE, "its combinations are among the key's"),
    EXPLAINED(FOR, "each column matches a part of the key"),
    TABLE_NAME(FOR, "a column is named after the table"),
    SHORT_NAME(FOR, "a column's name stands for the table's"),
    PART_OF_ROLE(AGAINST, "a column is taken in place of the one that has the role of the others"),
    ADJACENT(FOR, "the columns stand together"),
    TABLE_EXTENDS(FOR, "its table is named after the other"),
    GENERIC_NAMES(AGAINST, "it takes the identifier of its own table for that of another"),
    JUNCTION(AGAINST, "the key only pairs other tables"),
    SIBLING_JUNCTION(AGAINST, "both tables start by pairing the same others"),
    INHERITED(AGAINST, "a column repeats what another table that it refers to has"),
    SAME_KEYS(AGAINST, "both tables have the same keys once each"),
    FEW_OF_MANY(AGAINST, "it uses a tiny share of the keys, and has no name for their table"),
    ORPHANS(AGAINST, "some combinations are missing from the key"),
    MANY_ORPHANS(AGAINST, "many combinations are missing from the key");

    public static final SignalGroup<CompositeCandidate> GROUP = SignalGroup.of("composite", values());

    private final Direction direction;
    private final String description;

    CompositeSignal(Direction direction, String description) {
        this.direction = direction;
        this.description = description;
    }

    @Override
    public Direction direction() {
        return direction;
    }

    @Override
    public String description() {
        return description;
    }

    @Override
    public double of(CompositeCandidate link) {
        List<Pair> pairs = link.pairs();
        Inclusion counts = link.counts();
        return switch (this) {
            case LINK -> 1;
            case EXPLAINED -> when(pairs.stream().allMatch(Pair::isExplained));
            case TABLE_NAME -> when(pairs.stream().anyMatch(pair -> pair.table().isAtLeast(NameMatch.QUALIFIED)));
            case SHORT_NAME -> when(pairs.stream().anyMatch(pair -> pair.table().isAtLeast(NameMatch.ABBREVIATED)));
            case PART_OF_ROLE -> when(leavesRole(link));
            case ADJACENT -> when(isAdjacent(link.columns()));
            case TABLE_EXTENDS ->
                when(link.columns().get(0).tableExtends(link.key().get(0)));
            case GENERIC_NAMES ->
                when(pairs.stream()
                        .anyMatch(pair -> pair.column().isIdentity()
                                && !pair.joined()
                                && !pair.column().equals(pair.part())));
            case JUNCTION -> when(isJunction(link));
            case SIBLING_JUNCTION ->
                when(isJunction(link) && link.columns().stream().anyMatch(column -> column.position() == 0));
            case INHERITED -> when(isInherited(link));
            case SAME_KEYS -> when(counts.rows() == counts.keys() && counts.values() == counts.keys());
            case FEW_OF_MANY ->
                pairs.stream().anyMatch(pair -> pair.table().isAtLeast(NameMatch.RELATED))
                        ? 0
                        : ramp(-Math.log10(counts.coverage()), 0.5, 2);
            case ORPHANS -> when(counts.orphanRows() > 0);
            case MANY_ORPHANS -> ramp((double) counts.orphanValues() / counts.values(), 0, 0.3);
        };
    }

    private static boolean isAdjacent(List<NamedColumn> columns) {
        int[] positions =
                columns.stream().mapToInt(NamedColumn::position).sorted().toArray();
        return positions[positions.length - 1] - positions[0] < positions.length;
    }

    /** {@code zone_no} with {@code from_slot_no}, where the table has {@code from_zone_no}. */
    private static boolean leavesRole(CompositeCandidate link) {
        return link.pairs().stream()
                .map(Pair::role)
                .filter(role -> !role.isEmpty())
                .anyMatch(role -> link.pairs().stream()
                        .filter(pair -> pair.role().isEmpty())
                        .anyMatch(pair -> link
                                .schema()
                                .columnsOf(pair.column().table().name())
                                .stream()
                                .anyMatch(other -> other.roleFor(pair.part()).equals(role))));
    }

    private static boolean isJunction(CompositeCandidate link) {
        return link.key().stream()
                .allMatch(part ->
                        link.parents().containsKey(part) || link.schema().otherTable(part) == NameMatch.WHOLE);
    }

    /** A match has its tournament, so the tournament and team of a goal are among those of any table that lists teams. */
    private static boolean isInherited(CompositeCandidate link) {
        Map<NamedColumn, NamedColumn> parents = link.parents();
        Set<NamedColumn> reached = link.schema().columnsOf(link.link().from().table()).stream()
                .filter(parents::containsKey)
                .map(parents::get)
                .filter(key -> !key.inTableOf(link.columns().get(0)))
                .flatMap(key -> link.schema().columnsOf(key.table().name()).stream())
                .filter(parents::containsKey)
                .map(parents::get)
                .collect(Collectors.toSet());
        return isJunction(link) && link.columns().stream().map(parents::get).anyMatch(reached::contains);
    }
}
