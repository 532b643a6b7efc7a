package dev.unjoin.sql.internal.file;

import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** The order of day, month and year in a date such as 01/02/03. */
public enum DateOrder {
    DMY,
    MDY,
    YMD;

    String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** The order that {@code dmy}, {@code mdy} or {@code ymd} names. */
    public static Optional<DateOrder> of(String id) {
        return Stream.of(values())
                .filter(order -> order.name().equalsIgnoreCase(id))
                .findFirst();
    }
}
