package dev.unjoin.dialects.internal.postgres;

import dev.unjoin.model.ColumnKind;
import dev.unjoin.spi.Equality;

/**
 * A column's type with its domains unwrapped.
 *
 * @param base the built-in type's name, {@code enum}, {@code enum domain} (which has no {@code =}), {@code citext} or {@code other}
 * @param modifier the catalog's {@code typmod}, -1 where no length or scale is declared
 */
record PostgresType(String base, int modifier) {
    private static final int MODIFIER_HEADER = 4;
    private static final int LONG_VALUE = 1000;

    ColumnKind kind() {
        return switch (base) {
            case "int2", "int4", "int8", "oid" -> ColumnKind.INTEGER;
            case "numeric" -> hasScaleZero() ? ColumnKind.INTEGER : ColumnKind.DECIMAL;
            case "float4", "float8", "money" -> ColumnKind.DECIMAL;
            case "text", "varchar", "bpchar", "name", "citext", "enum", "enum domain" -> ColumnKind.TEXT;
            case "bool" -> ColumnKind.BOOLEAN;
            case "date" -> ColumnKind.DATE;
            case "timestamp", "timestamptz", "time", "timetz" -> ColumnKind.TIMESTAMP;
            case "uuid" -> ColumnKind.UUID;
            default -> ColumnKind.OTHER;
        };
    }

    /** A type that is not known here may have no equality at all, so it counts as having none. */
    Equality equality() {
        return switch (base) {
            case "int2",
                    "int4",
                    "int8",
                    "oid",
                    "money",
                    "text",
                    "varchar",
                    "name",
                    "bool",
                    "date",
                    "timestamp",
                    "timestamptz",
                    "time",
                    "timetz",
                    "uuid",
                    "bytea",
                    "inet",
                    "cidr",
                    "macaddr",
                    "bit",
                    "varbit",
                    "macaddr8",
                    "enum" -> Equality.EXACT;
            // A declared scale or length leaves one way to store each value.
            case "numeric", "bpchar" -> modifier < 0 ? Equality.LOOSE : Equality.EXACT;
            case "float4", "float8", "citext", "interval", "jsonb" -> Equality.LOOSE;
            default -> Equality.NONE;
        };
    }

    boolean mayBeLong() {
        return switch (base) {
            case "varchar", "bpchar" -> modifier < 0 || modifier > LONG_VALUE;
            case "text", "citext" -> true;
            default -> kind() == ColumnKind.OTHER;
        };
    }

    private boolean hasScaleZero() {
        return modifier >= 0 && ((modifier - MODIFIER_HEADER) & 0xffff) == 0;
    }
}
