package dev.unjoin.sql.internal.rules;

import dev.unjoin.analyzer.internal.text.Words;
import dev.unjoin.model.TableName;
import dev.unjoin.spi.MigrationDialect;
import dev.unjoin.spi.SourceTable;
import dev.unjoin.spi.SqlText;
import dev.unjoin.sql.internal.rules.Declaration.Phase;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jooq.QueryPart;

/** Makes rules that are declared as in standard SQL. Adapters change them with {@link Rule#with}. */
public record RuleFactory(ColumnReferences references, MigrationDialect dialect) {
    public RuleFactory(SourceTable source, SqlSyntax syntax, MigrationDialect dialect) {
        this(new ColumnReferences(source, syntax), dialect);
    }

    public SourceTable source() {
        return references.source();
    }

    public SqlFragment parse(String sql) {
        return SqlFragment.of(sql, references.syntax());
    }

    /** Takes a clause that starts with DEFAULT or ON UPDATE. */
    public Rule defaultValue(String column, SqlFragment clause) {
        boolean numbers = clause.tokens().stream().anyMatch(token -> token.is("nextval", "next"));
        Rule.Kind kind = numbers ? Rule.Kind.SEQUENCE : Rule.Kind.DEFAULT;
        String description = "default of " + column;
        // Only engines that quote every column let a default use one. Elsewhere a bare word can be a string.
        return references.syntax().bareNames() == SqlSyntax.BareNames.NEVER
                ? columnClause(kind, description, column, clause)
                : new Rule(
                        kind,
                        description,
                        List.of(column),
                        to -> Declaration.of(Phase.COLUMN, SqlText.verbatim(clause.text())));
    }

    /** Takes a clause that ends with the expression in parentheses, or with a keyword after it. */
    public Rule generated(String column, SqlFragment clause) {
        SqlFragment expression = clause.from("(").items().get(0);
        return columnClause(Rule.Kind.GENERATED, "generated column " + column, column, expression)
                .with((to, plain) -> Declaration.of(
                        Phase.COLUMN,
                        to.sql()
                                .join(
                                        " ",
                                        Stream.of(
                                                        "generated always as",
                                                        to.sql().render(references.render(expression, to)),
                                                        clause.afterList().text())
                                                .filter(part -> !part.isEmpty())
                                                .map(SqlText::verbatim)
                                                .toList())));
    }

    private Rule columnClause(Rule.Kind kind, String description, String column, SqlFragment clause) {
        List<String> columns = Stream.concat(Stream.of(column), references.in(clause).stream())
                .distinct()
                .toList();
        return new Rule(kind, description, columns, to -> Declaration.of(Phase.COLUMN, references.render(clause, to)));
    }

    /**
     * A rule that takes the columns in its definition with it.
     *
     * @param declare is given the definition with the columns renamed
     */
    public Rule of(
            Rule.Kind kind,
            String description,
            SqlFragment definition,
            BiFunction<Destination, QueryPart, Declaration> declare) {
        if (references.usesWholeRow(definition)) {
            return Rule.immovable(description, "it uses the whole row");
        }
        return new Rule(
                kind,
                description,
                references.in(definition),
                to -> declare.apply(to, references.render(definition, to)));
    }

    /** Takes what follows CHECK. */
    public Rule check(Optional<String> name, SqlFragment condition) {
        return of(
                Rule.Kind.CHECK,
                "check " + name.orElse(condition.text()),
                condition,
                (to, renamed) -> Declaration.of(
                        Phase.TABLE,
                        name.map(kept -> to.sql()
                                        .of("constraint {0} check {1}", to.sql().name(kept), renamed))
                                .orElseGet(() -> to.sql().of("check {0}", renamed))));
    }

    public Rule key(List<String> columns) {
        return new Rule(
                Rule.Kind.KEY,
                "unique key " + Words.columns(columns),
                columns,
                to -> Declaration.of(Phase.TABLE, to.sql().of("unique ({0})", to.columns(columns))));
    }

    /** The kind of a B-tree index or unique constraint, from its list of columns and what follows that. */
    public Rule.Kind indexKind(boolean unique, SqlFragment definition) {
        boolean plain = definition.afterList().isEmpty()
                && definition.list().stream()
                        .allMatch(part -> part.tokens().size() == 1
                                && references.named(part.first()).isPresent());
        if (unique) {
            return plain ? Rule.Kind.KEY : Rule.Kind.UNIQUE;
        }
        return plain ? Rule.Kind.INDEX : Rule.Kind.SORTED_INDEX;
    }

    /** The rule's {@link Phase#TABLE} has the foreign key, without a name. */
    public Rule foreignKey(ForeignKey key) {
        boolean cascades = key.options().has("cascade");
        return new Rule(
                cascades ? Rule.Kind.CASCADING_FOREIGN_KEY : Rule.Kind.FOREIGN_KEY,
                key.description(),
                key.columns(),
                to -> refersToSource(key) ? toNewTable(key, to) : declare(key, to, key.target(), key.targetColumns()));
    }

    /** For engines that check each row as it is inserted, and can add a constraint to a table. */
    public static Declaration addedAfterFill(Destination to, Declaration inline) {
        return Declaration.of(
                Phase.AFTER_FILL,
                to.sql()
                        .of(
                                "alter table {0} add {1}",
                                to.name(), inline.in(Phase.TABLE).get(0).statement()));
    }

    public boolean refersToSource(ForeignKey key) {
        TableName source = source().name();
        boolean anyCase = references.syntax().bareNames() == SqlSyntax.BareNames.ANY_CASE;
        return anyCase
                ? key.target().toString().equalsIgnoreCase(source.toString())
                : key.target().equals(source);
    }

    /** Only where the target is filled first and dropped last, as the new tables' own references are. */
    private Declaration toNewTable(ForeignKey key, Destination to) {
        List<String> columns = key.targetColumns().isEmpty()
                ? source().declaredKeys().stream().findFirst().orElse(List.of())
                : key.targetColumns().stream()
                        .map(name -> references
                                .named(new Token(Token.Type.WORD, name, false))
                                .orElse(name))
                        .toList();
        return to.placement()
                .keyedBy(columns)
                .filter(target -> !columns.isEmpty()
                        && to.table().reach().stream()
                                .anyMatch(reached -> reached.name().equals(target.name())))
                .map(target -> declare(key, to, target.name(), target.namesOf(columns)))
                .orElseGet(() -> Declaration.impossible("it refers to the source itself, by no key of "
                        + to.name().name() + " or a table behind it"));
    }

    private Declaration declare(ForeignKey key, Destination to, TableName target, List<String> targetColumns) {
        SqlText sql = to.sql();
        List<QueryPart> parts = new ArrayList<>(List.of(sql.of(
                "foreign key ({0}) references {1}", to.columns(key.columns()), dialect.referenced(sql, target))));
        if (!targetColumns.isEmpty()) {
            parts.add(sql.of("({0})", sql.names(targetColumns)));
        }
        // ON DELETE SET NULL can list columns. All else there is a keyword.
        key.options()
                .items()
                .forEach(item ->
                        parts.add(item.startsWith("(") ? references.render(item, to) : SqlText.verbatim(item.text())));
        return Declaration.of(Phase.TABLE, sql.join(" ", parts));
    }

    /** The source's comment goes to the row-level table. */
    public static Rule comment(String text) {
        return new Rule(
                Rule.Kind.TABLE,
                "table comment",
                List.of(),
                to -> Declaration.of(Phase.AFTER_CREATE, to.sql().of("comment on table {0} is {1}", to.name(), text)));
    }
}
