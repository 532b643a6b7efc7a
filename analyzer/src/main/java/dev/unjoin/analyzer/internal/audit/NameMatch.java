package dev.unjoin.analyzer.internal.audit;

import dev.unjoin.analyzer.internal.names.Name;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.atteo.evo.inflector.English;

/** What a column's name says about a key that it may refer to, the strongest first. */
enum NameMatch {
    /** {@code customer_id} and {@code customer_id}. */
    SAME("The columns have the same name."),
    /** {@code customer_id} and {@code customers.id}; {@code s_itemkey} and {@code i_itemkey}. */
    WHOLE("The column is named after the table or its key."),
    /** {@code billing_address_id} and {@code address.id}; {@code user_id} and {@code auth_user.id}. */
    QUALIFIED("The column's name and the table's end alike."),
    /** {@code sales_agent_id} or {@code created_by}, and a table of people. */
    PERSON("The column names a person's role, and the table holds people."),
    /** {@code parent_id} and its own table's key. */
    HIERARCHY("The column names a parent or a neighbour in its own table."),
    /** {@code vend_no} and {@code vendors.id}. */
    ABBREVIATED("The column's name abbreviates the table's."),
    /** {@code home_address_id} and {@code store_address.id}. */
    RELATED("The names share a word."),
    NONE("The names do not say so; the values do.");

    private static final Set<String> PEOPLE =
            forms("employee staff user person member account personnel worker contact");
    private static final Set<String> ROLES = forms("by owner author manager supervisor boss report rep representative"
            + " agent assignee assigned creator editor approver reviewer sender recipient receiver buyer seller clerk"
            + " salesperson lead leader head mentor follower friend user employee staff person");
    private static final Set<String> RELATIVES = forms("parent manager supervisor boss report mentor superior previous"
            + " prev next predecessor successor reply root father mother referrer referred original");
    private static final int SHORTEST_ABBREVIATION = 3;

    private final String evidence;

    NameMatch(String evidence) {
        this.evidence = evidence;
    }

    String evidence() {
        return evidence;
    }

    boolean isAtLeast(NameMatch other) {
        return compareTo(other) <= 0;
    }

    static NameMatch of(NamedColumn column, NamedColumn key) {
        if (column.generic()) {
            return NONE;
        }
        if (column.name().equalsIgnoreCase(key.name()) && !key.generic()) {
            return SAME;
        }
        Name parsed = column.parsed();
        if (parsed.isMeaningless() || parsed.plural()) {
            return NONE;
        }
        String table = key.tableName().joined();
        String keyName = key.parsed().joined();
        Set<String> names = new HashSet<>(List.of(table, table + keyName));
        if (!key.generic()) {
            names.add(keyName);
        }
        if (names.contains(parsed.joined())) {
            return WHOLE;
        }
        if (endings(parsed.subject()).anyMatch(names::contains) || endsTableName(parsed, key)) {
            return QUALIFIED;
        }
        String last = Name.last(parsed.subject());
        if (ROLES.contains(last) && PEOPLE.contains(Name.last(key.tableName().subject()))) {
            return PERSON;
        }
        if (column.inTableOf(key) && parsed.subject().stream().anyMatch(RELATIVES::contains)) {
            return HIERARCHY;
        }
        if (parsed.points() && (abbreviates(parsed.joined(), table) || abbreviates(table, parsed.joined()))) {
            return ABBREVIATED;
        }
        boolean related = abbreviates(last, table)
                || Stream.concat(key.tableName().core().stream(), key.parsed().core().stream())
                        .anyMatch(word -> word.length() >= SHORTEST_ABBREVIATION
                                && parsed.core().contains(word));
        return parsed.points() && related ? RELATED : NONE;
    }

    /** How surely a column's name makes it the identity of a table: 2 by its whole name, 1 by a part, else 0. */
    static int ownership(NamedColumn column, Name table) {
        String name = column.parsed().joined();
        if (name.isEmpty() || name.equals(table.joined())) {
            return 2;
        }
        return table.subject().contains(Name.last(column.parsed().subject())) || abbreviates(name, table.joined())
                ? 1
                : 0;
    }

    private static boolean endsTableName(Name parsed, NamedColumn key) {
        return parsed.points() && endings(key.tableName().subject()).anyMatch(parsed.joined()::equals);
    }

    private static Stream<String> endings(List<String> words) {
        return IntStream.range(0, words.size())
                .filter(start -> !Name.isNumber(words.get(start)))
                .mapToObj(start -> String.join("", words.subList(start, words.size())));
    }

    /** Whether the letters of the short form appear in order in the long one, which starts with the same. */
    private static boolean abbreviates(String brief, String full) {
        if (brief.length() < SHORTEST_ABBREVIATION
                || !full.startsWith(brief.substring(0, 1))
                || (brief + full).chars().anyMatch(Character::isDigit)) {
            return false;
        }
        int at = -1;
        for (int index = 0; index < brief.length(); index++) {
            at = full.indexOf(brief.charAt(index), at + 1);
            if (at < 0) {
                return false;
            }
        }
        return true;
    }

    private static Set<String> forms(String words) {
        return Stream.of(words.split(" ", -1))
                .flatMap(word -> Stream.of(word, English.plural(word)))
                .collect(Collectors.toUnmodifiableSet());
    }
}
