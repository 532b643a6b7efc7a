package dev.unjoin.sql.internal.rules;

import dev.unjoin.analyzer.internal.text.Words;
import dev.unjoin.spi.SqlText;
import dev.unjoin.sql.internal.rules.Declaration.Phase;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.jooq.QueryPart;

/** Reads the rules in a {@link TableDefinition}. An adapter overrides what its engine adds to standard SQL. */
public class DefinitionRules {
    protected final RuleFactory factory;

    public DefinitionRules(RuleFactory factory) {
        this.factory = factory;
    }

    public final List<Rule> of(TableDefinition table) {
        return table.clauses().stream()
                .flatMap(clause -> rules(clause).stream())
                .toList();
    }

    /** Empty for a clause that holds no rule, such as a type or a collation. */
    protected List<Rule> rules(TableDefinition.Clause clause) {
        SqlFragment sql = clause.sql();
        if (sql.startsWith("check")) {
            return List.of(factory.check(checkName(clause), sql.skip(1)));
        }
        if (sql.startsWith("primary", "unique")) {
            return List.of(key(clause));
        }
        if (sql.startsWith("foreign", "references")) {
            List<String> columns = clause.column().map(List::of).orElseGet(() -> listed(sql));
            return List.of(foreignKey(ForeignKey.of(
                    columns, sql.from("references"), factory.source().name())));
        }
        if (clause.column().isEmpty()) {
            return List.of(Rule.immovable(sql.text(), "Unjoin does not know this kind of rule"));
        }
        String column = clause.column().orElseThrow();
        if (sql.startsWith("default", "on")) {
            return sql.skip(1).startsWith("null") ? List.of() : List.of(factory.defaultValue(column, sql));
        }
        return sql.startsWith("generated", "as") && !sql.from("(").isEmpty()
                ? List.of(factory.generated(column, sql))
                : List.of();
    }

    protected Optional<String> checkName(TableDefinition.Clause clause) {
        return clause.name();
    }

    protected Rule foreignKey(ForeignKey key) {
        return factory.foreignKey(key);
    }

    /** The columns with which the entries of the first list start. */
    protected final List<String> listed(SqlFragment sql) {
        return sql.list().stream()
                .flatMap(entry -> factory.references().named(entry.first()).stream())
                .toList();
    }

    private Rule key(TableDefinition.Clause clause) {
        SqlFragment sql = clause.sql();
        List<String> columns = clause.column().map(List::of).orElseGet(() -> listed(sql));
        boolean plain = !sql.has("on", "conflict")
                && sql.list().stream()
                        .noneMatch(entry ->
                                entry.has("collate") || !entry.from("(").isEmpty());
        if (plain) {
            return factory.key(columns);
        }
        return new Rule(Rule.Kind.UNIQUE, "unique key " + Words.columns(columns), columns, to -> {
            QueryPart list = clause.column().isPresent()
                    ? to.sql().of("({0})", to.columns(columns))
                    : factory.references().render(sql.from("(").items().get(0), to);
            String onConflict = sql.from("on").before("autoincrement").text();
            return Declaration.of(
                    Phase.TABLE,
                    to.sql().of("unique {0}{1}", list, SqlText.verbatim((" " + onConflict).stripTrailing())));
        });
    }

    /**
     * Takes a CREATE INDEX statement. Its copy is made after the fill.
     *
     * @param sorted whether the engine reads rows in order from an index
     * @param place the copy's name, ON and its table
     */
    public final Rule index(
            String name, SqlFragment createIndex, boolean sorted, BiFunction<Destination, String, QueryPart> place) {
        boolean unique = createIndex.before("index").has("unique");
        SqlFragment definition = createIndex.from("(").before(";");
        Rule.Kind kind = unique || sorted ? factory.indexKind(unique, definition) : Rule.Kind.UNSORTED_INDEX;
        if (kind == Rule.Kind.KEY) {
            return factory.key(listed(definition));
        }
        return factory.of(
                kind,
                "index " + name,
                definition,
                (to, renamed) -> Declaration.of(
                        Phase.AFTER_FILL,
                        to.sql()
                                .of(
                                        unique ? "create unique index {0} {1}" : "create index {0} {1}",
                                        place.apply(to, to.freeName(name)),
                                        renamed)));
    }
}
