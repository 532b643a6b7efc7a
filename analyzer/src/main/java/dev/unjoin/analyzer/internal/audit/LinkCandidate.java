package dev.unjoin.analyzer.internal.audit;

import java.util.UUID;

/**
 * A column that may refer to a key of one column.
 *
 * @param tableMatch how the column's name resembles that of the key's table
 * @param keyMatch how it resembles the key's own
 * @param counts what the database found, or before that, what it would find at best
 */
public record LinkCandidate(
        NamedSchema schema,
        NamedColumn column,
        NamedColumn key,
        NameMatch tableMatch,
        NameMatch keyMatch,
        Inclusion counts) {
    public static LinkCandidate of(NamedSchema schema, NamedColumn column, NamedColumn key) {
        long keys = key.values();
        long values = Math.min(column.values(), keys);
        double spanned = column.profile().width() / Math.max(1, key.profile().width());
        long inRange = column.isNumber() ? Math.max(values, Math.round(Math.min(1, spanned) * keys)) : 0;
        return new LinkCandidate(
                schema,
                column,
                key,
                column.matchTable(key),
                column.matchKey(key),
                new Inclusion(column.values() + column.repeats(), values, 0, 0, keys, inRange));
    }

    public LinkCandidate with(Inclusion found) {
        return new LinkCandidate(schema, column, key, tableMatch, keyMatch, found);
    }

    public Link link() {
        return new Link(column.endpoint(), key.endpoint());
    }

    public NameMatch match() {
        return tableMatch.or(keyMatch);
    }

    public boolean isWithinTable() {
        return column.inTableOf(key);
    }

    /** Whether the column names a person's role, and the key's table holds people. */
    public boolean namesPerson() {
        return column.endsIn(RoleWords.PERSON_ROLES) && key.tableIs(RoleWords.PEOPLE);
    }

    /** Whether the column names a parent or a neighbour in its own table. */
    public boolean namesRelative() {
        return isWithinTable() && column.mentions(RoleWords.RELATIVES);
    }

    /** Whether the column holds a UUID, or text that is more than one letter or a small number written out. */
    public boolean isCode() {
        ColumnProfile profile = column.profile();
        return switch (column.kind()) {
            case TEXT ->
                profile.textLength()
                        > (profile.digits() ? String.valueOf(key.values()).length() + 1 : 1);
            case UUID, OTHER -> true;
            case INTEGER, DECIMAL, BOOLEAN, DATE, TIMESTAMP -> false;
        };
    }

    /** Whether all that speaks for it is the range of a counter, which two counters can share by chance. */
    boolean restsOnRange() {
        return !isNamed() && key.isDense();
    }

    /** Whether the two hold the same values once each, so that the key could as well refer to the column. */
    boolean mayBeReversed() {
        return column.isUnique() && counts.coverage() == 1 && !namesTable();
    }

    /** Whether the column's name is that of the key's table, or ends with it. */
    public boolean namesTable() {
        return tableMatch.isAtLeast(NameMatch.QUALIFIED);
    }

    /** Whether the column's name says anything for this key. */
    public boolean isNamed() {
        return match().isAtLeast(NameMatch.ABBREVIATED) || namesPerson() || namesRelative();
    }
}
