package dev.unjoin.sql.internal.rules;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One word, name, string or symbol of SQL.
 *
 * @param spaced whether white space or a comment comes before it
 */
public record Token(Type type, String text, boolean spaced) {
    /** Numbers count as words. */
    public enum Type {
        WORD,
        QUOTED_NAME,
        STRING,
        SYMBOL
    }

    /** Drops comments, and respells strings and names so that a quote inside them is always doubled. */
    static List<Token> split(String sql, SqlSyntax syntax) {
        String skipped = syntax.backslashEscapes() ? "/\\*M?!\\d*|/\\*.*?\\*/|\\*/" : "--[^\n]*|/\\*.*?\\*/";
        String string = syntax.backslashEscapes() ? "'(?:[^'\\\\]++|\\\\.|'')*+'" : "'(?:[^']++|'')*+'";
        String name = "\"(?:[^\"]++|\"\")*+\"|`(?:[^`]++|``)*+`" + (syntax.bracketNames() ? "|\\[[^]]*+]" : "");
        Matcher match = Pattern.compile("(?s)(?<skipped>\\s+|" + skipped + ")|(?<string>" + string + ")|(?<name>" + name
                        + ")|(?<word>[\\w$\\P{ASCII}]+)|::|:=|=>|.")
                .matcher(sql);
        List<Token> tokens = new ArrayList<>();
        boolean spaced = false;
        while (match.find()) {
            if (match.group("skipped") == null) {
                tokens.add(of(match, syntax, spaced));
            }
            spaced = match.group("skipped") != null;
        }
        return tokens;
    }

    private static Token of(Matcher match, SqlSyntax syntax, boolean spaced) {
        String text = match.group();
        if (match.group("string") != null) {
            String doubled = Pattern.compile("(?s)\\\\.")
                    .matcher(text)
                    .replaceAll(escape -> escape.group().endsWith("'") ? "''" : "$0");
            return new Token(Type.STRING, syntax.backslashEscapes() ? doubled : text, spaced);
        }
        if (match.group("name") != null) {
            String inner = text.substring(1, text.length() - 1);
            return new Token(
                    Type.QUOTED_NAME, text.startsWith("[") ? '"' + inner.replace("\"", "\"\"") + '"' : text, spaced);
        }
        return new Token(match.group("word") == null ? Type.SYMBOL : Type.WORD, text, spaced);
    }

    /** Whether it is one of these keywords or symbols, given in lower case. */
    public boolean is(String... words) {
        return List.of(words).contains(text.toLowerCase(Locale.ROOT));
    }

    boolean isName() {
        return type == Type.WORD || type == Type.QUOTED_NAME;
    }

    /** The text without its quotes. */
    public String value() {
        if (type == Type.WORD || type == Type.SYMBOL) {
            return text;
        }
        String quote = text.substring(0, 1);
        return text.substring(1, text.length() - 1).replace(quote + quote, quote);
    }
}
