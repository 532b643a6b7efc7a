package dev.unjoin.model;

import org.jspecify.annotations.Nullable;

/** A failure with a message fit to show a user: it names the cause and the next step, and holds no password. */
public final class UnjoinException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** What went wrong, which decides the command's exit code. */
    public enum Kind {
        /** The data contradicts a design, a check or a verification. */
        CHECK_FAILED,
        /** Wrong usage or input. */
        INPUT,
        /** A database or connection fault. */
        DATABASE
    }

    private final Kind kind;

    public UnjoinException(Kind kind, String message, @Nullable Throwable cause) {
        super(message, cause);
        this.kind = kind;
    }

    public static UnjoinException input(String message) {
        return new UnjoinException(Kind.INPUT, message, null);
    }

    public static UnjoinException checkFailed(String message) {
        return new UnjoinException(Kind.CHECK_FAILED, message, null);
    }

    public Kind kind() {
        return kind;
    }

    @Override
    public String getMessage() {
        return String.valueOf(super.getMessage());
    }
}
