package dev.unjoin.sql.internal.rules;

/**
 * How an engine's catalog spells definitions.
 *
 * @param backslashEscapes whether a backslash escapes in strings, and a comment that starts with ! holds SQL
 * @param bracketNames whether square brackets quote a name
 */
public record SqlSyntax(boolean backslashEscapes, boolean bracketNames, BareNames bareNames) {
    public static final SqlSyntax STANDARD = new SqlSyntax(false, false, BareNames.ANY_CASE);

    /** When a word without quotes can be a column. */
    public enum BareNames {
        NEVER,
        EXACT_CASE,
        ANY_CASE
    }
}
