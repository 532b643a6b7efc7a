package dev.unjoin.sql.internal.online;

/** An adapter that can split a table while it is written to. It is not part of the released interface, so it can change. */
public interface OnlineCapable {
    OnlineDialect online();
}
