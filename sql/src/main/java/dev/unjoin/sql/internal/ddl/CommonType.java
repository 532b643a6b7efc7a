package dev.unjoin.sql.internal.ddl;

import dev.unjoin.model.ColumnKind;
import dev.unjoin.spi.Equality;
import dev.unjoin.spi.MigrationDialect;
import dev.unjoin.spi.SourceColumn;
import dev.unjoin.sql.internal.migration.MigrationExtension;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the type that holds every value of several columns, so that a cast gives each back as it was. */
public final class CommonType {
    private static final int MOST_DIGITS = 38;

    /** The signed integer types, each with the digits that it needs. */
    private static final Map<String, Integer> INTEGERS =
            Map.of("tinyint", 3, "smallint", 5, "mediumint", 7, "int", 10, "integer", 10, "bigint", 19);

    private static final Pattern INTEGER = Pattern.compile("([a-z]+)(?:\\(\\d+\\))?");
    private static final Pattern DECIMAL = Pattern.compile("(?:decimal|numeric)\\((\\d+),(\\d+)\\)");
    private static final Pattern TEXT = Pattern.compile(
            "(?:(?:varchar|character varying)(?:\\((\\d+)\\))?|(tiny|medium|long|)text)( character set \\w+)?");
    private static final List<String> TEXT_SIZES = List.of("tiny", "", "medium", "long");
    private static final int TINY_TEXT = 255;

    private CommonType() {}

    /**
     * A column of that type; empty if there is none.
     *
     * @param isEmpty whether a column is NULL in every row. Such a column of text takes any type
     */
    public static Optional<SourceColumn> of(
            MigrationDialect dialect, List<SourceColumn> columns, Predicate<String> isEmpty) {
        if (columns.stream().allMatch(column -> isSame(column, columns.get(0)))) {
            return Optional.of(columns.get(0));
        }
        List<SourceColumn> typed = columns.stream()
                .filter(column -> !(isText(column) && isEmpty.test(column.name())))
                .toList();
        return MigrationExtension.of(dialect)
                .nesting()
                .flatMap(nesting -> widest(typed.isEmpty() ? columns : typed)
                        .filter(widest -> Stream.concat(columns.stream(), Stream.of(widest))
                                .allMatch(nesting::canCastTo)));
    }

    /** A foreign key needs the type of what it refers to, but for the length of a text. */
    public static boolean canReferToOne(List<SourceColumn> columns) {
        return columns.stream().allMatch(CommonType::isText)
                || columns.stream().allMatch(column -> isSame(column, columns.get(0)));
    }

    public static boolean isSame(SourceColumn one, SourceColumn other) {
        return one.declaredType().equals(other.declaredType()) && Objects.equals(one.collation(), other.collation());
    }

    /** Whether it is text of varying length. */
    public static boolean isText(SourceColumn column) {
        return TEXT.matcher(type(column)).matches();
    }

    private static Optional<SourceColumn> widest(List<SourceColumn> columns) {
        if (columns.stream().allMatch(column -> isSame(column, columns.get(0)))) {
            return Optional.of(columns.get(0));
        }
        if (columns.stream().allMatch(column -> integerDigits(column) > 0)) {
            return columns.stream().max(Comparator.comparingInt(CommonType::integerDigits));
        }
        return columns.stream().anyMatch(CommonType::isText) ? text(columns) : decimal(columns);
    }

    /** A whole number comes back from text as it was, given room for it. */
    private static Optional<SourceColumn> text(List<SourceColumn> columns) {
        SourceColumn longest = Collections.max(columns, Comparator.comparingLong(CommonType::length));
        boolean fits = columns.stream()
                .allMatch(column -> isText(column)
                        ? Objects.equals(column.collation(), longest.collation())
                        : integerDigits(column) > 0 && integerDigits(column) < length(longest));
        return Optional.of(longest).filter(column -> fits);
    }

    private static long length(SourceColumn column) {
        Matcher text = TEXT.matcher(type(column));
        if (!text.matches()) {
            return -1;
        }
        if (text.group(1) != null) {
            return Long.parseLong(text.group(1));
        }
        int size = text.group(2) == null ? 1 : TEXT_SIZES.indexOf(text.group(2));
        return size == 0 ? TINY_TEXT : (long) Integer.MAX_VALUE + size;
    }

    private static Optional<SourceColumn> decimal(List<SourceColumn> columns) {
        int whole = 0;
        int scale = 0;
        for (SourceColumn column : columns) {
            Matcher decimal = DECIMAL.matcher(type(column));
            if (decimal.matches()) {
                whole = Math.max(whole, Integer.parseInt(decimal.group(1)) - Integer.parseInt(decimal.group(2)));
                scale = Math.max(scale, Integer.parseInt(decimal.group(2)));
            } else if (integerDigits(column) > 0) {
                whole = Math.max(whole, integerDigits(column));
            } else {
                return Optional.empty();
            }
        }
        String type = "decimal(" + (whole + scale) + "," + scale + ")";
        return whole + scale > MOST_DIGITS
                ? Optional.empty()
                : Optional.of(new SourceColumn(
                        columns.get(0).name(), type, ColumnKind.DECIMAL, Equality.EXACT, false, null, null));
    }

    /** 0 for any other type. */
    private static int integerDigits(SourceColumn column) {
        Matcher integer = INTEGER.matcher(type(column));
        return integer.matches() && column.kind() == ColumnKind.INTEGER
                ? INTEGERS.getOrDefault(integer.group(1), 0)
                : 0;
    }

    private static String type(SourceColumn column) {
        return column.declaredType().toLowerCase(Locale.ROOT);
    }

    /** The column under its own name and comment, with the type of another. */
    public static SourceColumn retyped(SourceColumn column, SourceColumn type) {
        return new SourceColumn(
                column.name(),
                type.declaredType(),
                type.kind(),
                type.equality(),
                type.mayBeLong(),
                type.collation(),
                column.comment());
    }
}
