package dev.unjoin.sql.internal.rules;

import dev.unjoin.spi.SourceColumn;
import dev.unjoin.spi.SourceTable;
import dev.unjoin.spi.SqlText;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jooq.QueryPart;

/** Finds the source's columns in a definition, and gives them their names in a new table. */
public record ColumnReferences(SourceTable source, SqlSyntax syntax) {
    /** These are never a column unless they are quoted. */
    private static final Set<String> RESERVED = Set.of(
            "and", "or", "not", "null", "is", "in", "like", "between", "case", "when", "then", "else", "as", "collate",
            "where", "check", "unique", "default", "on", "escape", "from", "set", "using");

    /** These are keywords after an operand, and can be a column elsewhere. */
    private static final Set<String> TRAILING =
            Set.of("asc", "desc", "end", "glob", "match", "regexp", "stored", "virtual", "nulls");

    /** These go on with the name of a type, as in {@code timestamp with time zone}. */
    private static final Set<String> TYPE_WORDS = Set.of(
            "with",
            "without",
            "time",
            "zone",
            "precision",
            "varying",
            "to",
            "year",
            "month",
            "day",
            "hour",
            "minute",
            "second");

    /** A column, and the tokens that name it. */
    private record Reference(String column, int start, int end) {}

    /** In the order in which they first appear. */
    public List<String> in(SqlFragment fragment) {
        return references(fragment.tokens()).stream()
                .map(Reference::column)
                .distinct()
                .toList();
    }

    /** Whether it takes the source's row as one value. */
    public boolean usesWholeRow(SqlFragment fragment) {
        List<Token> tokens = fragment.tokens();
        return IntStream.range(1, tokens.size())
                .anyMatch(index -> tokens.get(index - 1).is(".")
                        && tokens.get(index).is("*")
                        && index > 1
                        && tokens.get(index - 2).value().equals(source.name().name()));
    }

    public QueryPart render(SqlFragment fragment, Destination to) {
        List<Token> tokens = new ArrayList<>(fragment.tokens());
        List<Reference> found = references(tokens);
        Collections.reverse(found);
        for (Reference reference : found) {
            boolean spaced = tokens.get(reference.start()).spaced()
                    || (reference.start() > 0
                            && tokens.get(reference.start() - 1).isName());
            tokens.subList(reference.start(), reference.end()).clear();
            tokens.add(
                    reference.start(),
                    new Token(Token.Type.QUOTED_NAME, to.sql().render(to.column(reference.column())), spaced));
            if (reference.start() + 1 < tokens.size()
                    && tokens.get(reference.start() + 1).isName()) {
                Token next = tokens.get(reference.start() + 1);
                tokens.set(reference.start() + 1, new Token(next.type(), next.text(), true));
            }
        }
        return SqlText.verbatim(new SqlFragment(tokens).text());
    }

    /** The column of this name, wherever the token stands. */
    public Optional<String> named(Token token) {
        boolean bare = token.type() == Token.Type.WORD;
        if (token.type() == Token.Type.SYMBOL
                || (bare
                        && (syntax.bareNames() == SqlSyntax.BareNames.NEVER
                                || Character.isDigit(token.text().charAt(0))))) {
            return Optional.empty();
        }
        String name = token.value();
        Optional<String> exact = find(name::equals);
        return syntax.bareNames() == SqlSyntax.BareNames.EXACT_CASE
                ? exact
                : exact.or(() -> find(name::equalsIgnoreCase));
    }

    private Optional<String> find(Predicate<String> matches) {
        return source.columns().stream().map(SourceColumn::name).filter(matches).findFirst();
    }

    private List<Reference> references(List<Token> tokens) {
        List<Reference> found = new ArrayList<>();
        int start = 0;
        while (start < tokens.size()) {
            int end = endOfName(tokens, start);
            if (start > 0
                    && tokens.get(start - 1).is("::", "as")
                    && tokens.get(start).isName()) {
                end = endOfType(tokens, end);
            } else if (canBeColumn(tokens, start, end)) {
                Optional<String> column = named(tokens.get(end - 1));
                if (column.isPresent()) {
                    found.add(new Reference(column.orElseThrow(), start, end));
                }
            }
            start = end;
        }
        return found;
    }

    private static int endOfName(List<Token> tokens, int start) {
        int end = start + 1;
        while (end + 1 < tokens.size()
                && tokens.get(end - 1).isName()
                && tokens.get(end).is(".")
                && tokens.get(end + 1).isName()) {
            end += 2;
        }
        return end;
    }

    private static int endOfType(List<Token> tokens, int afterName) {
        int end = afterName;
        if (end + 2 < tokens.size()
                && tokens.get(end).is("(")
                && tokens.get(end + 2).is(")")) {
            end += 3;
        }
        while (end < tokens.size() && isWord(tokens.get(end), TYPE_WORDS)) {
            end++;
        }
        return end;
    }

    private boolean canBeColumn(List<Token> tokens, int start, int end) {
        Token name = tokens.get(end - 1);
        if (!name.isName() || isWord(name, RESERVED)) {
            return false;
        }
        if (end - start > 1
                && !tokens.get(end - 3).value().equalsIgnoreCase(source.name().name())) {
            return false;
        }
        return (start == 0 || mayFollow(tokens, start)) && (end == tokens.size() || mayPrecede(name, tokens.get(end)));
    }

    private static boolean mayFollow(List<Token> tokens, int start) {
        Token previous = tokens.get(start - 1);
        boolean afterOperand = previous.type() == Token.Type.SYMBOL
                ? previous.is(")")
                : !isWord(previous, RESERVED) || previous.is("null");
        return !previous.is(".", "collate", "using")
                && !(afterOperand && isWord(tokens.get(start), TRAILING))
                && !(start > 1 && previous.is("(") && tokens.get(start - 2).is("extract"));
    }

    /** Not a function, a named argument or the type of a literal. A column in an index can have a length in parentheses. */
    private boolean mayPrecede(Token name, Token next) {
        if (next.is("(")) {
            return syntax.bareNames() == SqlSyntax.BareNames.NEVER;
        }
        return !next.is("=>", ":=") && !(name.type() == Token.Type.WORD && next.type() == Token.Type.STRING);
    }

    private static boolean isWord(Token token, Set<String> words) {
        return words.contains(token.text().toLowerCase(Locale.ROOT));
    }
}
