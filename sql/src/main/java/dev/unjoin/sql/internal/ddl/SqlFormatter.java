package dev.unjoin.sql.internal.ddl;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Indents SQL by its parentheses and folds it to 80 columns. Quoted names and values are never changed. */
public final class SqlFormatter {
    private static final int WIDTH = 79;
    private static final int CONTINUATION = 4;
    private static final int SHORTEST_PIECE = 16;
    private static final int QUOTED = -1;

    private final String sql;
    /** By position, the number of open parentheses, or {@link #QUOTED}. */
    private final int[] depths;

    private SqlFormatter(String sql) {
        this.sql = sql;
        this.depths = new int[sql.length()];
        int depth = 0;
        char quote = 0;
        for (int index = 0; index < sql.length(); index++) {
            char character = sql.charAt(index);
            if (quote != 0) {
                depths[index] = QUOTED;
                quote = character == quote ? 0 : quote;
            } else {
                // A block comment is kept whole, as if its slashes were quotes.
                boolean opens = "'\"`".indexOf(character) >= 0 || sql.startsWith("/* ", index);
                quote = opens ? character : 0;
                depth -= character == ')' && depth > 0 ? 1 : 0;
                depths[index] = depth;
                depth += character == '(' ? 1 : 0;
            }
        }
    }

    /** The SQL must hold no line comment, and no slash inside another. */
    public static String format(String sql, int margin) {
        return format(sql, margin, Optional.empty());
    }

    /** For the statements of a procedural block, in their order. */
    public static String format(String sql, int margin, BlockNesting nesting) {
        String formatted = format(sql, margin, Optional.of(nesting));
        nesting.endStatement();
        return formatted;
    }

    private static String format(String sql, int margin, Optional<BlockNesting> nesting) {
        SqlFormatter layout = new SqlFormatter(sql.strip());
        List<String> lines = new ArrayList<>();
        int start = 0;
        for (int end = 0; end <= layout.sql.length(); end++) {
            if (end == layout.sql.length() || layout.isOutsideQuotes(end, '\n')) {
                layout.fold(start, end, margin, nesting, lines);
                start = end + 1;
            }
        }
        return String.join("\n", lines);
    }

    /** Comment lines. A line break in the text starts a paragraph, and no character in it can end the comment. */
    public static String comment(String text, int margin) {
        String prefix = " ".repeat(margin) + "--";
        StringBuilder lines = new StringBuilder();
        for (String paragraph : text.split("\n", -1)) {
            StringBuilder line = new StringBuilder(prefix);
            for (String word : oneLine(paragraph).split(" ", -1)) {
                if (line.length() + word.length() >= WIDTH && line.length() > prefix.length()) {
                    lines.append(line).append('\n');
                    line = new StringBuilder(paragraph.startsWith(" ") ? prefix + " ".repeat(CONTINUATION) : prefix);
                }
                line.append(' ').append(word);
            }
            lines.append(line.toString().stripTrailing()).append('\n');
        }
        return lines.toString();
    }

    private static String oneLine(String text) {
        return text.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", "?");
    }

    private void fold(int lineStart, int end, int margin, Optional<BlockNesting> nesting, List<String> lines) {
        int start = lineStart;
        while (start < end && sql.charAt(start) == ' ') {
            start++;
        }
        if (start == end) {
            return;
        }
        String line = sql.substring(start, end);
        int own = nesting.map(blocks -> 2 * blocks.levelOf(line)).orElse(start - lineStart);
        int first = margin + own + 2 * depths[start];
        for (int indent = first; start < end; indent = first + CONTINUATION) {
            int cut = indent + end - start <= WIDTH ? end : bestCut(start, start + WIDTH - indent, end);
            lines.add(" ".repeat(indent) + sql.substring(start, cut));
            start = cut + 1;
        }
    }

    /** The last space that fits, among those between the largest parts; else the first space of all. */
    private int bestCut(int start, int limit, int end) {
        int best = -1;
        for (int index = start + 1; index < end && (index <= limit || best < 0); index++) {
            if (isOutsideQuotes(index, ' ') && (best < start + SHORTEST_PIECE || cost(index) <= cost(best))) {
                best = index;
            }
        }
        return best < 0 ? end : best;
    }

    private int cost(int space) {
        boolean betweenItems = sql.charAt(space - 1) == ','
                || Stream.of(" and ", " or ", " references ", " order by ")
                        .anyMatch(word -> sql.startsWith(word, space));
        return depths[space] + (betweenItems ? 0 : 2);
    }

    private boolean isOutsideQuotes(int index, char character) {
        return sql.charAt(index) == character && depths[index] != QUOTED;
    }
}
