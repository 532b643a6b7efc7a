package dev.unjoin.it.support;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;

/**
 * The engines under test. {@link #TRINO} needs the Maven profile {@code trino}, so a test that uses it carries the tag
 * {@code trino}; the others are {@code @EnumSource(mode = EXCLUDE, names = "TRINO")}.
 */
public enum Engine {
    POSTGRESQL,
    DUCKDB,
    MARIADB,
    SQLITE,
    H2,
    /** The generic adapter, on HSQLDB. */
    GENERIC,
    TRINO;

    private static final int ROWS_PER_INSERT = 1000;
    private static final AtomicInteger DATABASES = new AtomicInteger();

    /** An empty database or schema. The embedded engines keep their files in the folder. */
    public TestDatabase newDatabase(Path folder) {
        String name = "test" + DATABASES.incrementAndGet();
        return switch (this) {
            case POSTGRESQL -> Postgres.newDatabase();
            case DUCKDB -> TestDatabase.duckDb(folder);
            case MARIADB -> MariaDb.newDatabase();
            case SQLITE -> new TestDatabase("jdbc:sqlite:" + folder.resolve(name + ".db")).execute("vacuum");
            case H2 -> new TestDatabase("jdbc:h2:" + folder.resolve(name) + ";USER=sa;PASSWORD=owner-secret").execute();
            case GENERIC -> new TestDatabase("jdbc:hsqldb:mem:" + name + ";user=SA;hsqldb.tx=mvcc").execute();
            case TRINO -> Trino.newDatabase();
        };
    }

    public String quote(String name) {
        String quote = this == MARIADB ? "`" : "\"";
        return quote + name.replace(quote, quote + quote) + quote;
    }

    /**
     * Creates and fills a table. Names are quoted, so they keep their case where the engine lets them.
     *
     * @param columns in order, each name with a type: one of integer, bigint, decimal(p,s), double precision,
     *     varchar(n), boolean, date and timestamp, or one of the engine's own
     * @param rows of null, numbers, booleans, strings, {@link LocalDate} and {@link LocalDateTime}
     */
    public void createTable(
            TestDatabase database, String table, Map<String, String> columns, List<? extends List<?>> rows) {
        List<String> statements = new ArrayList<>();
        statements.add(columns.entrySet().stream()
                .map(column -> quote(column.getKey()) + " " + type(column.getValue()))
                .collect(Collectors.joining(", ", "create table " + quote(table) + " (", ")")));
        // In a list of rows, HSQLDB would pad each text to the longest of its column.
        int batch = this == GENERIC ? 1 : ROWS_PER_INSERT;
        for (int start = 0; start < rows.size(); start += batch) {
            statements.add(rows.subList(start, Math.min(rows.size(), start + batch)).stream()
                    .map(row -> row.stream().map(this::literal).collect(Collectors.joining(", ", "(", ")")))
                    .collect(Collectors.joining(", ", "insert into " + quote(table) + " values ", "")));
        }
        database.execute(statements.toArray(String[]::new));
    }

    /** As the other {@code createTable}, with columns written as {@code "id integer, price decimal(8,2)"}. */
    public void createTable(TestDatabase database, String table, String columns, List<? extends List<?>> rows) {
        Map<String, String> types = new LinkedHashMap<>();
        for (String column : columns.split(",\\s+(?![^(]*\\))", -1)) {
            String[] parts = column.strip().split(" ", 2);
            types.put(parts[0], parts[1]);
        }
        createTable(database, table, types, rows);
    }

    private String type(String portable) {
        return this == MARIADB && portable.equals("timestamp") ? "datetime" : portable;
    }

    public String literal(Object value) {
        if (value instanceof LocalDate date) {
            return (this == SQLITE ? "" : "date ") + literal(date.toString());
        }
        if (value instanceof LocalDateTime time) {
            return (this == SQLITE ? "" : "timestamp ") + literal(String.format(Locale.ROOT, "%tF %<tT", time));
        }
        if (value instanceof String text) {
            return "'" + (this == MARIADB ? text.replace("\\", "\\\\") : text).replace("'", "''") + "'";
        }
        return value instanceof BigDecimal decimal ? decimal.toPlainString() : String.valueOf(value);
    }
}
