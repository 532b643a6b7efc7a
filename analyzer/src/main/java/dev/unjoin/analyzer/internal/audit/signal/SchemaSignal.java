package dev.unjoin.analyzer.internal.audit.signal;

import static dev.unjoin.analyzer.internal.score.Direction.AGAINST;
import static dev.unjoin.analyzer.internal.score.Direction.BASELINE;
import static dev.unjoin.analyzer.internal.score.Direction.FOR;
import static dev.unjoin.analyzer.internal.score.Scales.fading;
import static dev.unjoin.analyzer.internal.score.Scales.saturating;

import dev.unjoin.analyzer.internal.audit.LinkInSchema;
import dev.unjoin.analyzer.internal.audit.NameMatch;
import dev.unjoin.analyzer.internal.audit.NamedColumn;
import dev.unjoin.analyzer.internal.audit.SchemaLinks;
import dev.unjoin.analyzer.internal.score.Direction;
import dev.unjoin.analyzer.internal.score.Signal;
import dev.unjoin.analyzer.internal.score.SignalGroup;

/** Whether a reference of one column fits the other keys and references of its schema. */
public enum SchemaSignal implements Signal<LinkInSchema> {
    LINK(BASELINE, "it is a reference"),
    MERIT(FOR, "it is probable when seen alone"),
    KEY_IS_PRIMARY(FOR, "the key is its table's primary key"),
    KEY_REFERS_ON(AGAINST, "the key itself refers to another, as that of a one-to-one sibling does"),
    KEY_IN_USE(FOR, "other tables refer to the key, under other names"),
    KEY_TAKEN(AGAINST, "another column of its table refers to the key, and its own name does not"),
    KEY_UNCLAIMED(FOR, "nothing else refers to the table"),
    IS_REFERRED_TO(AGAINST, "others refer to the column itself");

    public static final SignalGroup<LinkInSchema> GROUP = SignalGroup.of("schema", values());

    private final Direction direction;
    private final String description;

    SchemaSignal(Direction direction, String description) {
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
    public double of(LinkInSchema placed) {
        SchemaLinks others = placed.others();
        NamedColumn column = placed.link().column();
        NamedColumn key = placed.link().key();
        return switch (this) {
            case LINK -> 1;
            case MERIT -> placed.merit();
            case KEY_IS_PRIMARY -> others.isPrimaryKey(key);
            case KEY_REFERS_ON -> placed.link().namesTable() ? 0 : others.refers(key, parent -> !parent.equals(column));
            case KEY_IN_USE ->
                others.surestReferrer(
                        key,
                        other -> !other.inTableOf(column)
                                && !other.endsWithNameOf(column)
                                && !column.endsWithNameOf(other));
            case KEY_TAKEN ->
                placed.link().match().isAtLeast(NameMatch.QUALIFIED)
                        ? 0
                        : Math.min(1, others.referrers(key, other -> other.inTableOf(column) && !other.equals(column)));
            case KEY_UNCLAIMED ->
                others.isPrimaryKey(key) * fading(others.referrers(key, other -> !other.equals(column)), 0.5);
            case IS_REFERRED_TO -> saturating(others.referrers(column, other -> true), 1);
        };
    }
}
