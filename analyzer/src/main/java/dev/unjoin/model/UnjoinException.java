package dev.unjoin.model;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A failure with a message fit to show a user: it names the cause and the next step, and holds no password. */
public final class UnjoinException extends RuntimeException {
    private static final long serialVersionUID = 2L;

    /** What went wrong, which decides the command's exit code. */
    public enum Kind {
        /** The data contradicts a design, a check or a verification. */
        CHECK_FAILED,
        /** Wrong usage or input. */
        INPUT,
        /** A database or connection fault. */
        DATABASE
    }

    private final ErrorCode code;

    /** Null in a copy that was deserialized. */
    private final transient @Nullable Function<OptionSpelling, String> message;

    /** A failure with the most general code of its kind. */
    public UnjoinException(Kind kind, String message, @Nullable Throwable cause) {
        this(generalCode(kind), spelling -> message, cause);
    }

    /** The message is a function of how the options that it mentions are spelled. */
    @Beta
    public UnjoinException(ErrorCode code, Function<OptionSpelling, String> message, @Nullable Throwable cause) {
        super(message.apply(OptionSpelling.JAVA), cause);
        this.code = code;
        this.message = message;
    }

    public static UnjoinException input(String message) {
        return new UnjoinException(Kind.INPUT, message, null);
    }

    public static UnjoinException checkFailed(String message) {
        return new UnjoinException(Kind.CHECK_FAILED, message, null);
    }

    public Kind kind() {
        return code.kind();
    }

    @Beta
    public ErrorCode code() {
        return code;
    }

    /** The message, which names options by the library's methods. */
    @Override
    public String getMessage() {
        return String.valueOf(super.getMessage());
    }

    /** The message, with options as a front end writes them. */
    @Beta
    public String getMessage(OptionSpelling spelling) {
        return message == null ? getMessage() : message.apply(spelling);
    }

    private static ErrorCode generalCode(Kind kind) {
        return switch (kind) {
            case CHECK_FAILED -> ErrorCode.CHECK_FAILED;
            case INPUT -> ErrorCode.INVALID_INPUT;
            case DATABASE -> ErrorCode.DATABASE_ERROR;
        };
    }
}
