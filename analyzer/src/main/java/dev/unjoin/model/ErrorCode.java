package dev.unjoin.model;

import dev.unjoin.model.UnjoinException.Kind;

/** What failed, for a program to act on. Later releases add codes, so a switch needs a default. */
@Beta
public enum ErrorCode {
    /** Wrong input that no other code describes. */
    INVALID_INPUT(Kind.INPUT),
    /** An option's value is wrong, or two options conflict. */
    INVALID_OPTION(Kind.INPUT),
    INVALID_URL(Kind.INPUT),
    /** A design, or a saved audit, is malformed or does not fit the table. */
    INVALID_DESIGN(Kind.INPUT),
    /** A table, schema, column or file does not exist. */
    NOT_FOUND(Kind.INPUT),
    /** A name matches several that differ by letter case. */
    AMBIGUOUS_NAME(Kind.INPUT),
    /** A file or a table would be replaced. */
    ALREADY_EXISTS(Kind.INPUT),
    UNREADABLE_FILE(Kind.INPUT),
    UNWRITABLE_FILE(Kind.INPUT),
    /** A JDBC driver or an adapter is missing or cannot be loaded. */
    MISSING_DRIVER(Kind.INPUT),
    /** The engine, or one of Unjoin's limits, rules the request out. */
    UNSUPPORTED(Kind.INPUT),
    /** The statements or the time allowed ran out before there was any result. */
    BUDGET_EXCEEDED(Kind.INPUT),

    /** A check or a migration's verification failed. */
    CHECK_FAILED(Kind.CHECK_FAILED),
    /** The key that was asked for repeats. */
    KEY_NOT_UNIQUE(Kind.CHECK_FAILED),
    /** The data contradicts a design, or a split that was asked for. */
    DESIGN_CONTRADICTED(Kind.CHECK_FAILED),

    /** A database fault that no other code describes. */
    DATABASE_ERROR(Kind.DATABASE),
    CONNECTION_FAILED(Kind.DATABASE),
    LOGIN_FAILED(Kind.DATABASE),
    CONNECTION_LOST(Kind.DATABASE),
    PERMISSION_DENIED(Kind.DATABASE),
    /** A statement ran past Unjoin's timeout or the server's. */
    TIMEOUT(Kind.DATABASE),
    /** The caller cancelled the call, or interrupted its thread. */
    CANCELLED(Kind.DATABASE),

    /** An online split has not reached the stage that a step needs, or is past it. */
    WRONG_STAGE(Kind.INPUT),
    /** An online step gave way to the application or to another run. It can be run again. */
    BUSY(Kind.DATABASE);

    private final Kind kind;

    ErrorCode(Kind kind) {
        this.kind = kind;
    }

    Kind kind() {
        return kind;
    }
}
