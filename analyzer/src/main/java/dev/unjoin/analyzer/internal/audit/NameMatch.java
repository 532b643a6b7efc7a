package dev.unjoin.analyzer.internal.audit;

/** How a column's name resembles that of a table or a key, the closest first. */
public enum NameMatch {
    /** {@code customer_id} and {@code customers}; {@code s_itemkey} and {@code i_itemkey}. */
    WHOLE,
    /** {@code billing_address_id} and {@code address}; {@code fromcurrencycode} and {@code currency}. */
    QUALIFIED,
    /** {@code user_id} and {@code auth_user}. */
    SHORTENED,
    /** {@code vend_no} and {@code vendors}; {@code uom_code} and {@code unit_of_measure}. */
    ABBREVIATED,
    /** {@code home_address_id} and {@code store_address}. */
    RELATED,
    NONE;

    private static final int SHORTEST_WORD = 3;

    public boolean isAtLeast(NameMatch other) {
        return compareTo(other) <= 0;
    }

    NameMatch or(NameMatch other) {
        return isAtLeast(other) ? this : other;
    }

    static NameMatch of(Phrase column, Phrase other) {
        if (column.isEmpty() || other.isEmpty()) {
            return NONE;
        }
        if (column.core().equals(other.core()) || column.text().equals(other.text())) {
            return WHOLE;
        }
        if (column.endsWith(other.core())) {
            return QUALIFIED;
        }
        if (other.endsWith(column.core())) {
            return SHORTENED;
        }
        if (abbreviates(column.core(), other.core())
                || abbreviates(other.core(), column.core())
                || (other.words().size() > 1 && areInitials(column.last(), other))) {
            return ABBREVIATED;
        }
        return isRelated(column, other) ? RELATED : NONE;
    }

    private static boolean areInitials(String word, Phrase phrase) {
        return word.length() == phrase.words().size() && word.equals(phrase.initials());
    }

    private static boolean isRelated(Phrase column, Phrase other) {
        for (String word : column.words()) {
            if (word.length() >= SHORTEST_WORD && other.words().contains(word)) {
                return true;
            }
        }
        return column.contains(other.core())
                || other.contains(column.core())
                || abbreviates(column.last(), other.core());
    }

    /** Whether the letters of the short form appear in order in the long one, which starts with the same. */
    private static boolean abbreviates(String brief, String full) {
        if (brief.length() < SHORTEST_WORD || brief.length() > full.length() || brief.charAt(0) != full.charAt(0)) {
            return false;
        }
        int at = -1;
        for (int index = 0; index < brief.length(); index++) {
            at = full.indexOf(brief.charAt(index), at + 1);
            if (at < 0) {
                return false;
            }
        }
        return (brief + full).chars().noneMatch(Character::isDigit);
    }
}
