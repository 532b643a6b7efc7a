package dev.unjoin.analyzer.internal.signal;

import java.util.stream.IntStream;
import dev.unjoin.analyzer.internal.audit.KeyCandidate;
import dev.unjoin.analyzer.internal.audit.NameMatch;
import dev.unjoin.analyzer.internal.audit.NamedColumn;
import dev.unjoin.analyzer.internal.audit.RoleWords;
import dev.unjoin.analyzer.internal.names.NameRole;
import dev.unjoin.analyzer.internal.score.Direction;
import dev.unjoin.analyzer.internal.score.Signal;
import dev.unjoin.analyzer.internal.score.SignalGroup;
import dev.unjoin.model.ColumnKind;
import java.util.function.Predicate;
import static dev.unjoin.analyzer.internal.score.Direction.AGAINST;
import static dev.unjoin.analyzer.internal.score.Direction.BASELINE;
import static dev.unjoin.analyzer.internal.score.Direction.FOR;
import static dev.unjoin.analyzer.internal.signal.Scales.ramp;
import static dev.unjoin.analyzer.internal.signal.Scales.saturating;
import static dev.unjoin.analyzer.internal.signal.Scales.when;
/** Whether unique columns are what a table of an audited schema is meant to be identified by. */
public enum PrimaryKeySignal implements Signal<KeyCandidate> {
KEY(BASELINE, "it is a key"),
IDENTITY(FOR, "it is named as its table's identifier"),
NAMED_LIKE_TABLE(FOR, "its name resembles its table's"),
KEY_LIKE(FOR, "its columns are named as identifiers, or after tables"),
NAMESAKES(FOR, "other tables have columns of the same names"),
NAMED_DETAIL(AGAINST, "a column is named as a detail or a measure"),
NAMED_POSITION(FOR, "it ends with a position or a period within the rest"),
STARTS_TABLE(FOR, "it starts with the first column"),
LEADING(FOR, "its columns are the first of the table"),
SKIPS_COLUMNS(AGAINST, "other columns stand before or between its own"),
STOPS_SHORT(AGAINST, "the column after it looks like a part of a key too"),
WHOLE_ROW(FOR, "it is all that the table has"),
PARTS(AGAINST, "it has several columns"),
NOT_MINIMAL(AGAINST, "fewer of its columns are unique too"),
    JUNCTION(FOR, "the table is named after what its columns pair"),
    USUAL_SCOPE(FOR, "other tables start with the same columns, and their last one repeats"),
    SPARE_ATTRIBUTE(AGAINST, "it could do without a column that is no identifier"),
EXTENDS_IDENTITY(AGAINST, "it adds columns to the table's identifier"),
COUNTER(FOR, "it counts the rows"),
RANDOM_TOKEN(AGAINST, "it is a UUID that stands behind other columns"),
LONG_TEXT(AGAINST, "a column holds long text"),
CONTINUOUS(AGAINST, "a column holds decimals or timestamps"),
FLAWED(AGAINST, "it repeats or has NULLs");

public static final SignalGroup<KeyCandidate> GROUP = SignalGroup.of("primary", values());

private final Direction direction;
private final String description;

PrimaryKeySignal(Direction direction, String description) {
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
public double of(KeyCandidate key) {
NamedColumn first = key.first();
return switch (this) {
case KEY -> 1;
case IDENTITY -> when(key.parts().stream().anyMatch(NamedColumn::isIdentity) && key.spare().isEmpty());
case NAMED_LIKE_TABLE -> when(key.isSingle() && first.points() && first.ownTable().isAtLeast(NameMatch.RELATED));
case KEY_LIKE -> share(key, key::isKeyLike);
case NAMESAKES -> share(key, part -> key.schema().namesakes(part).findAny().isPresent());
case NAMED_DETAIL -> any(key, part -> part.parsed().role() == NameRole.DETAIL || part.parsed().role() == NameRole.MEASURE);
case NAMED_POSITION -> when(!key.isSingle() && key.parts().stream().anyMatch(part -> part.endsIn(RoleWords.POSITIONS) || part.parsed().role() == NameRole.PERIOD || part.kind() == ColumnKind.DATE));
case STARTS_TABLE -> when(first.position() == 0);
case LEADING -> when(key.last().position() == key.parts().size() - 1);
case SKIPS_COLUMNS -> saturating(key.last().position() + 1.0 - key.parts().size(), 2);
case STOPS_SHORT -> when(!first.isIdentity() && key.columns().stream().skip(key.last().position() + 1L).limit(1).anyMatch(next -> next.nulls() == 0 && key.isKeyLike(next)));
case WHOLE_ROW -> when(key.parts().size() == key.columns().size());
case PARTS -> Math.log(key.parts().size());
case NOT_MINIMAL -> when(!key.spare().isEmpty());
case JUNCTION -> when(!key.isSingle() && key.parts().stream().allMatch(part -> part.isInTableName() && key.schema().otherTable(part).isAtLeast(NameMatch.QUALIFIED)));
case USUAL_SCOPE -> when(hasUsualScope(key));
case SPARE_ATTRIBUTE -> when(key.spare().stream().anyMatch(part -> !key.isKeyLike(part) && !part.equals(first)));
case EXTENDS_IDENTITY -> when(!key.isSingle() && first.isUnique() && first.points() && first.ownTable().isAtLeast(NameMatch.RELATED) && !key.last().isInTableName());
case COUNTER -> when(key.isSingle() && first.isDense());
case RANDOM_TOKEN -> any(key, part -> part.position() > 0 && part.isUnique() && (part.kind() == ColumnKind.UUID || part.parsed().lastWord().endsWith("uid")));
case LONG_TEXT -> key.parts().stream().mapToDouble(part -> ramp(part.profile().textLength(), 12, 64)).max().orElse(0);
case CONTINUOUS -> any(key, part -> !part.points() && (part.kind() == ColumnKind.DECIMAL || part.kind() == ColumnKind.TIMESTAMP));
case FLAWED -> when(key.repeats() > 0 || first.nulls() > 0);
};
}

/** Where ids are numbered within a tenant, those that do not overlap yet are still meant to. */
private static boolean hasUsualScope(KeyCandidate key) {
int last = key.parts().size() - 1;
return last > 0 && key.last().position() == last && key.last().isIdentity()
&& key.schema().tables().stream()
.filter(other -> other.size() > last && other.get(last).isIdentity() && !other.get(last).isUnique())
.anyMatch(other -> IntStream.range(0, last).allMatch(part -> other.get(part).name().equals(key.parts().get(part).name())));
}

private static double share(KeyCandidate key, Predicate<NamedColumn> test) {
return (double) key.parts().stream().filter(test).count() / key.parts().size();
}

private static double any(KeyCandidate key, Predicate<NamedColumn> test) {
return when(key.parts().stream().anyMatch(test));
}
}
