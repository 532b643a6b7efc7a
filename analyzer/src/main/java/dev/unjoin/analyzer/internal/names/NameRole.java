package dev.unjoin.analyzer.internal.names;

import java.util.List;

/** What a column's name says that it is. */
public enum NameRole {
    /** {@code customer_id}, {@code ProductKey}. */
    IDENTIFIER,
    /** {@code order_no}, {@code sku}: often a key, but not always. */
    CODE,
    /** {@code product_name}. */
    LABEL,
    /** {@code postal_code}, {@code phone}, {@code comment}: describes a thing and does not stand for it. */
    DETAIL,
    /** {@code year}, {@code hour}. */
    PERIOD,
    /** {@code ship_date}. */
    MOMENT,
    /** {@code price}, {@code quantity}. */
    MEASURE,
    /** The name says nothing. */
    UNKNOWN;

    boolean identifies() {
        return this == IDENTIFIER || this == CODE;
    }

    static NameRole of(List<String> words) {
        if (words.isEmpty()) {
            return UNKNOWN;
        }
        String first = words.get(0);
        String last = Name.last(words);
        // Who did something is an id, whatever was done: created_by.
        if (Vocabulary.IDENTIFIERS.contains(last)
                || last.equals("by")
                || (Vocabulary.IDENTIFIERS.contains(first) && !first.equals("key"))) {
            return IDENTIFIER;
        }
        if (Vocabulary.CODES.contains(last) || (first.startsWith("cod") && Vocabulary.CODES.contains(first))) {
            String subject = words.get(Math.max(0, words.size() - 2));
            if (Vocabulary.PERIODS.contains(subject)) {
                return PERIOD;
            }
            return Vocabulary.DETAILS.contains(subject) && !subject.equals("status") ? DETAIL : CODE;
        }
        // The last word that means something decides: "delivery_date_local", "year_total".
        for (int index = words.size() - 1; index >= 0; index--) {
            NameRole role = ofWord(words.get(index));
            if (role != UNKNOWN) {
                // A period is known by its start.
                return role == MOMENT && words.stream().anyMatch(Vocabulary.ENDS::contains) ? DETAIL : role;
            }
        }
        return UNKNOWN;
    }

    private static NameRole ofWord(String word) {
        if (Vocabulary.LABELS.contains(word)) {
            return LABEL;
        }
        if (Vocabulary.DETAILS.contains(word)) {
            return DETAIL;
        }
        if (Vocabulary.PERIODS.contains(word)) {
            return PERIOD;
        }
        if (Vocabulary.MOMENTS.contains(word)) {
            return MOMENT;
        }
        return Vocabulary.MEASURES.contains(word) ? MEASURE : UNKNOWN;
    }
}
