package dev.unjoin.sql.internal.session;

import dev.unjoin.model.UnjoinException;
import java.sql.SQLException;

/** Turns driver errors into messages that name the cause and the next step. */
public final class Failures {
    private Failures() {}

    public static UnjoinException of(SQLException failure) {
        String state = String.valueOf(failure.getSQLState());
        String cause = summary(failure);
        if (state.equals("42501")) {
            return database(cause + " Ask for SELECT on the table and USAGE on its schema.", failure);
        }
        if (state.startsWith("08") || state.startsWith("57P")) {
            return database(
                    "The connection to the database was lost. " + cause
                            + " Run again; with --cache, finished counts are not repeated.",
                    failure);
        }
        if (state.equals("57014")) {
            return database(
                    "The server cancelled a statement. " + cause + " Check the server's own statement timeout.",
                    failure);
        }
        return database("The database refused a statement. " + cause + " Add --show-sql to see it.", failure);
    }

    /** Whether the fault lies in the statement's text or data rather than in privileges or the connection. */
    public static boolean isInStatement(SQLException failure) {
        return !String.valueOf(failure.getSQLState()).matches("42501|(08|28|53|57|58).*");
    }

    /** The driver's message as one sentence, without the statement that some drivers append. */
    public static String summary(Throwable failure) {
        String line = String.valueOf(failure.getMessage())
                .lines()
                .findFirst()
                .orElse("")
                .replaceFirst("^(ERROR|FATAL): ", "")
                .strip();
        if (line.isEmpty()) {
            return "";
        }
        return Character.toUpperCase(line.charAt(0)) + line.substring(1) + (line.endsWith(".") ? "" : ".");
    }

    private static UnjoinException database(String message, SQLException failure) {
        return new UnjoinException(UnjoinException.Kind.DATABASE, message, failure);
    }
}
