package dev.unjoin.sql.internal.ddl;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.regex.Pattern;

/** Follows how deeply the lines of a procedural block are nested, from one statement to the next. Not thread-safe. */
public final class BlockNesting {
    private static final Pattern CLOSES = Pattern.compile("(?s)(end|exception|else|until)\\b.*");
    private static final Pattern OPENS = Pattern.compile("declare|begin|loop|do|repeat|else|for .* loop");
    private static final Pattern CONDITION = Pattern.compile("(?s)(if|exception) .*");
    private static final Pattern CONTINUES = Pattern.compile("(and|or) .*");

    /** The lines that opened the blocks that are still open. */
    private final Deque<String> open = new ArrayDeque<>();

    /** The first line of the statement that is under way, or empty between statements. */
    private String statement = "";

    void endStatement() {
        statement = "";
    }

    /** The levels by which to indent the next line, which comes without its own indentation. */
    int levelOf(String line) {
        if (statement.isEmpty()) {
            statement = line;
            if (CLOSES.matcher(line).matches() || (line.equals("begin") && "declare".equals(open.peek()))) {
                open.poll();
            }
        }
        int level = open.size() + (CONTINUES.matcher(line).matches() ? 1 : 0);
        if (OPENS.matcher(line).matches()
                || (line.endsWith("then") && CONDITION.matcher(statement).matches())) {
            open.push(line);
            endStatement();
        } else if (line.endsWith(";")) {
            endStatement();
        }
        return level;
    }
}
