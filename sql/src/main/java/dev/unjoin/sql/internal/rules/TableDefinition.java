package dev.unjoin.sql.internal.rules;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;

/**
 * The parts of a CREATE TABLE, for engines whose catalog tells a table's rules best in that form.
 *
 * @param options what follows the closing parenthesis
 */
public record TableDefinition(List<Clause> clauses, SqlFragment options) {
    private static final String[] TABLE_KEYWORDS = {"constraint", "primary", "unique", "check", "foreign"};
    private static final String[] COLUMN_KEYWORDS = {
        "constraint",
        "primary",
        "unique",
        "check",
        "default",
        "collate",
        "references",
        "generated",
        "as",
        "not",
        "null",
        "auto_increment",
        "comment",
        "invisible",
        "srid"
    };

    /**
     * One clause of a column, or a constraint or index of the table.
     *
     * @param name what followed CONSTRAINT
     */
    public record Clause(Optional<String> column, Optional<String> name, SqlFragment sql) {}

    public static TableDefinition of(SqlFragment createTable, ColumnReferences references) {
        List<Clause> clauses = new ArrayList<>();
        for (SqlFragment element : createTable.list()) {
            Optional<String> column =
                    element.startsWith(TABLE_KEYWORDS) ? Optional.empty() : references.named(element.first());
            Optional<String> name = Optional.empty();
            for (SqlFragment part : column.isPresent()
                    ? split(element.skip(1), TableDefinition::startsColumnClause)
                    : split(element, TableDefinition::startsConstraint)) {
                if (part.startsWith("constraint")) {
                    name = part.tokens().stream().skip(1).findFirst().map(Token::value);
                } else {
                    clauses.add(new Clause(column, name, part));
                    name = Optional.empty();
                }
            }
        }
        return new TableDefinition(clauses, createTable.afterList());
    }

    /** The test is given the clause so far, and all that follows it. */
    private static List<SqlFragment> split(SqlFragment element, BiPredicate<SqlFragment, SqlFragment> startsClause) {
        List<SqlFragment> items = element.items();
        List<SqlFragment> parts = new ArrayList<>();
        int start = 0;
        for (int index = 1; index <= items.size(); index++) {
            SqlFragment soFar = SqlFragment.join(items.subList(start, index));
            if (index == items.size()
                    || startsClause.test(soFar, SqlFragment.join(items.subList(index, items.size())))) {
                parts.add(soFar);
                start = index;
            }
        }
        return parts;
    }

    /** SQLite needs no comma between constraints. */
    private static boolean startsConstraint(SqlFragment soFar, SqlFragment rest) {
        return rest.startsWith(TABLE_KEYWORDS);
    }

    private static boolean startsColumnClause(SqlFragment soFar, SqlFragment rest) {
        Token last = soFar.tokens().get(soFar.tokens().size() - 1);
        if (soFar.startsWith("references")) {
            return rest.startsWith(COLUMN_KEYWORDS)
                    && !last.is("set", "references")
                    && !rest.skip(1).startsWith("deferrable");
        }
        if (rest.startsWith("on") && rest.skip(1).startsWith("update")) {
            return true;
        }
        return rest.startsWith(COLUMN_KEYWORDS) && !last.is("default", "always", "not", "constraint");
    }
}
