package dev.unjoin.analyzer.internal.audit;

import java.util.Optional;
import java.util.stream.Stream;

/** English words that say what a column does, without naming what it refers to. */
enum RoleWords {
    /** Tables of people. */
    PEOPLE("employee staff user person member account personnel worker contact"),
    /** What a person is to a row. */
    PERSON_ROLES("by owner author manager supervisor boss report rep representative agent assignee assigned creator"
            + " editor approver reviewer sender recipient receiver buyer seller clerk salesperson lead leader head"
            + " mentor follower friend user employee staff person"),
    /** What another row of the same table is to a row. */
    RELATIVES("parent manager supervisor boss report mentor superior previous prev preceding next predecessor"
            + " successor reply root father mother referrer referred original master template"),
    /** A row's place among others. */
    POSITIONS("sort sortorder order ordering position pos rank seq sequence index idx priority step slot line"),
    /** What a column that says which table is meant ends in. */
    DISCRIMINATORS("type kind class model table tablename");

    private final String words;

    RoleWords(String words) {
        this.words = " " + words + " ";
    }

    /** The word is in the singular. */
    boolean has(String word) {
        return words.contains(" " + word + " ");
    }

    /** Whether one of the words ends the text, as {@code type} ends {@code ownertype}; then what stands before it. */
    Optional<String> before(String text) {
        return Stream.of(words.strip().split(" ", -1))
                .filter(text::endsWith)
                .map(word -> text.substring(0, text.length() - word.length()))
                .findFirst();
    }
}
