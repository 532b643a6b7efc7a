package dev.unjoin.sql.internal.rules;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * Something that the source declares, besides its columns' types, comments and NOT NULL.
 *
 * @param description for people, such as {@code index sales_open}
 * @param columns the source columns that a table must hold to take it; a column's own rule has that column first
 * @param declare writes it for one of the new tables
 */
public record Rule(Kind kind, String description, List<String> columns, Function<Destination, Declaration> declare) {
    /** What decides where a rule goes. */
    public enum Kind {
        DEFAULT,
        /** An identity, or a default that draws from a sequence. */
        SEQUENCE,
        GENERATED,
        CHECK,
        /** A primary key or a unique constraint on plain columns. */
        KEY,
        /** Any other rule that compares rows: unique on expressions or on some of the rows, or an exclusion. */
        UNIQUE,
        /** An index on plain columns that gives rows in order. */
        INDEX,
        /** An index with expressions, directions or a condition that gives rows in order. */
        SORTED_INDEX,
        UNSORTED_INDEX,
        FOREIGN_KEY,
        /** A foreign key that deletes or changes the referring rows. */
        CASCADING_FOREIGN_KEY,
        /** A rule of the whole table, such as its comment. */
        TABLE
    }

    /** A rule that no new table can take. The reason is a clause in lower case. */
    public static Rule immovable(String description, String reason) {
        return new Rule(Kind.TABLE, description, List.of(), to -> Declaration.impossible(reason));
    }

    /** The same rule, declared otherwise. The function is given the declaration so far. */
    public Rule with(BiFunction<Destination, Declaration, Declaration> change) {
        return new Rule(kind, description, columns, to -> {
            Declaration plain = declare.apply(to);
            return plain.obstacle().isPresent() ? plain : change.apply(to, plain);
        });
    }
}
