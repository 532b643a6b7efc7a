package dev.unjoin.analyzer.internal.audit;

import dev.unjoin.analyzer.internal.names.Name;
import dev.unjoin.analyzer.internal.names.NameRole;
import dev.unjoin.model.ColumnKind;
import java.util.List;

/** A column with its table, and both names taken apart. Each column of an audit has one instance. */
public final class NamedColumn {
    private static final String ID = "id";

    private final TableProfile table;
    private final Phrase tableName;
    private final int position;
    private final ColumnProfile profile;
    private final Name parsed;
    private final boolean positional;
    private final boolean points;
    private final boolean mayJoin;
    private final Phrase wholeName;
    private final Phrase subject;
    private final Phrase unnumbered;
    private final Phrase qualifiedName;
    private final NameMatch ownTable;

    /** A {@code positional} name, such as {@code c3} for the third column, says nothing. */
    NamedColumn(TableProfile table, Phrase tableName, int position, Name parsed, boolean positional) {
        this.table = table;
        this.tableName = tableName;
        this.position = position;
        this.profile = table.columns().get(position);
        this.parsed = parsed;
        this.positional = positional;
        this.mayJoin = profile.mayJoin();
        // A role may follow the id, as in trigger_id_up.
        int id = parsed.points() ? -1 : parsed.words().indexOf(ID);
        this.points = parsed.points() || id > 0;
        this.wholeName = Phrase.of(positional ? List.of() : parsed.words());
        this.subject =
                Phrase.of(positional ? List.of() : id > 0 ? parsed.words().subList(0, id) : parsed.subject());
        this.unnumbered = points || parsed.isMeaningless() || parsed.ordinal().isEmpty() ? subject : wholeName;
        this.qualifiedName = tableName.plus(wholeName);
        this.ownTable = subject.isEmpty() && !positional ? NameMatch.WHOLE : match(tableName);
    }

    public TableProfile table() {
        return table;
    }

    public ColumnProfile profile() {
        return profile;
    }

    public Name parsed() {
        return parsed;
    }

    public String name() {
        return profile.name();
    }

    /** From 0. */
    public int position() {
        return position;
    }

    public ColumnKind kind() {
        return profile.column().kind();
    }

    public long values() {
        return profile.valueCount();
    }

    public long nulls() {
        return profile.column().nulls();
    }

    /** The rows that repeat an earlier row's value. */
    public long repeats() {
        return table.present(profile) - values();
    }

    public boolean isUnique() {
        return repeats() == 0;
    }

    public boolean isNumber() {
        return profile.isNumber();
    }

    /** Whether it holds every whole number of its range. */
    public boolean isDense() {
        return isNumber() && profile.width() == values();
    }

    public boolean inTableOf(NamedColumn other) {
        return table.name().equals(other.table.name());
    }

    /** Whether the name says that the column points at something. */
    public boolean points() {
        return points;
    }

    public boolean isMeaningless() {
        return positional || parsed.isMeaningless();
    }

    /** How the name resembles that of its own table. A bare {@code id} stands for the whole of it. */
    public NameMatch ownTable() {
        return ownTable;
    }

    /** Whether it is named as its own table's identifier: {@code id}, or {@code order_id} in orders. */
    public boolean isIdentity() {
        return points && ownTable == NameMatch.WHOLE;
    }

    /** Whether it is named as a place in a sequence, which {@code sort_order} is and {@code order_id} is not. */
    public boolean isPosition() {
        return parsed.role() != NameRole.IDENTIFIER && endsIn(RoleWords.POSITIONS);
    }

    /** Whether it holds dates, or is named as a period. */
    public boolean isPeriod() {
        return kind() == ColumnKind.DATE || parsed.role() == NameRole.PERIOD;
    }

    boolean endsIn(RoleWords words) {
        return words.has(subject.last());
    }

    boolean mentions(RoleWords words) {
        return subject.words().stream().anyMatch(words::has);
    }

    boolean tableIs(RoleWords words) {
        return words.has(tableName.last());
    }

    /** How the name resembles that of the key's table, alone or with the key's after it. */
    public NameMatch matchTable(NamedColumn key) {
        boolean qualified = !key.wholeName.isEmpty() && wholeName.endsWith(key.qualifiedName.core());
        NameMatch match = match(key.tableName);
        return qualified ? match.or(NameMatch.of(wholeName, key.qualifiedName)) : match;
    }

    public NameMatch matchKey(NamedColumn key) {
        return isGeneric() || key.isGeneric() ? NameMatch.NONE : match(key.subject);
    }

    /** Whether the name is the other's with or without a role before it, however generic that is. */
    public boolean endsWithNameOf(NamedColumn other) {
        return wholeName.endsWith(other.wholeName.core());
    }

    /** What stands before the other's name in this one, such as {@code from} in {@code from_zone_no}; else empty. */
    public String roleFor(NamedColumn other) {
        return roleBefore(other).text();
    }

    /** Whether the key's table is named after this table and column, as {@code order_status} is after {@code orders.status}. */
    public boolean hasOwnLookup(NamedColumn key) {
        return !subject.isEmpty() && key.tableName.text().equals(tableName.text() + subject.text());
    }

    /** Whether the name of this column's table continues that of the other's, as {@code order_line} does {@code orders}. */
    public boolean tableExtends(NamedColumn other) {
        return !inTableOf(other) && tableName.core().startsWith(other.tableName.core());
    }

    /** Whether its table's name holds its own, as {@code film_category} does {@code film_id}. */
    public boolean isInTableName() {
        return ownTable.isAtLeast(NameMatch.SHORTENED) || tableName.contains(subject.core());
    }

    /** Whether the name could stand in any table, as {@code id} and {@code name} can. */
    public boolean isGeneric() {
        return subject.isEmpty() || (subject.words().size() == 1 && parsed.role() == NameRole.LABEL);
    }

    boolean mayJoin() {
        return mayJoin;
    }

    Phrase tableName() {
        return tableName;
    }

    Phrase wholeName() {
        return wholeName;
    }

    Phrase subject() {
        return subject;
    }

    Phrase roleBefore(NamedColumn other) {
        int length = wholeName.words().size() - other.wholeName.words().size();
        return Phrase.of(endsWithNameOf(other) && length > 0 ? wholeName.words().subList(0, length) : List.of());
    }

    NameMatch match(Phrase other) {
        NameMatch match = NameMatch.of(subject, other);
        return parsed.ordinal().isEmpty() ? match : match.or(NameMatch.of(unnumbered, other));
    }

    Endpoint endpoint() {
        return endpoint(List.of(this));
    }

    static Endpoint endpoint(List<NamedColumn> columns) {
        return new Endpoint(
                columns.get(0).table.name(),
                columns.stream().map(NamedColumn::name).toList());
    }
}
