package dev.unjoin.sql.internal.rules;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/**
 * A piece of a definition from the catalog. It is split only at parentheses, commas and keywords, and otherwise goes
 * back to the engine as it came. A full parser would have to know each engine's expressions, and would respell them.
 */
public record SqlFragment(List<Token> tokens) {
    public static final SqlFragment EMPTY = new SqlFragment(List.of());

    public static SqlFragment of(String sql, SqlSyntax syntax) {
        return new SqlFragment(Token.split(sql, syntax));
    }

    public boolean isEmpty() {
        return tokens.isEmpty();
    }

    public Token first() {
        return tokens.get(0);
    }

    /** Whether it starts with one of these keywords or symbols. */
    public boolean startsWith(String... words) {
        return !isEmpty() && first().is(words);
    }

    /** Whether these keywords follow one another, outside any parentheses. */
    public boolean has(String... phrase) {
        List<String> words = items().stream()
                .map(item -> item.first().text().toLowerCase(Locale.ROOT))
                .toList();
        return Collections.indexOfSubList(words, List.of(phrase)) >= 0;
    }

    /** Its tokens, with all that stands in a pair of parentheses as one item. */
    public List<SqlFragment> items() {
        List<SqlFragment> items = new ArrayList<>();
        int start = 0;
        int depth = 0;
        for (int index = 0; index < tokens.size(); index++) {
            depth += tokens.get(index).is("(", "[") ? 1 : 0;
            depth -= tokens.get(index).is(")", "]") ? 1 : 0;
            if (depth == 0) {
                items.add(new SqlFragment(tokens.subList(start, index + 1)));
                start = index + 1;
            }
        }
        return items;
    }

    public static SqlFragment join(List<SqlFragment> parts) {
        return new SqlFragment(
                parts.stream().flatMap(part -> part.tokens.stream()).toList());
    }

    /** Without its first items. */
    public SqlFragment skip(int count) {
        return join(items().stream().skip(count).toList());
    }

    /** From the first item that starts with one of the words; empty if there is none. */
    public SqlFragment from(String... words) {
        return join(items().stream().dropWhile(item -> !item.startsWith(words)).toList());
    }

    /** What comes before {@link #from}. */
    public SqlFragment before(String... words) {
        return join(items().stream().takeWhile(item -> !item.startsWith(words)).toList());
    }

    /** What the first pair of parentheses holds, split at its commas. */
    public List<SqlFragment> list() {
        List<SqlFragment> parts = new ArrayList<>();
        SqlFragment group = from("(");
        if (!group.isEmpty()) {
            List<Token> enclosed = group.items().get(0).tokens;
            List<SqlFragment> part = new ArrayList<>();
            for (SqlFragment item : new SqlFragment(enclosed.subList(1, enclosed.size() - 1)).items()) {
                if (item.startsWith(",")) {
                    parts.add(join(part));
                    part.clear();
                } else {
                    part.add(item);
                }
            }
            parts.add(join(part));
        }
        parts.removeIf(SqlFragment::isEmpty);
        return parts;
    }

    /** What follows the first pair of parentheses. */
    public SqlFragment afterList() {
        return from("(").skip(1);
    }

    public String text() {
        return tokens.stream()
                .map(token -> (token.spaced() ? " " : "") + token.text())
                .collect(Collectors.joining())
                .strip();
    }
}
