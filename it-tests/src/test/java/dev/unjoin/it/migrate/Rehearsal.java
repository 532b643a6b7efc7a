package dev.unjoin.it.migrate;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.unjoin.it.support.Cli;
import dev.unjoin.it.support.Postgres;
import dev.unjoin.it.support.TestDatabase;
import dev.unjoin.model.TableDesign;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A database and a folder of scripts, used as a person would use them. */
record Rehearsal(TestDatabase database, Path folder) {
    static final String SALES = """
            create table sales as
            select n::int as sale_id, (n % 20)::int as customer_id, 'Customer ' || n % 20 as customer_name,
                   'City ' || n % 20 % 7 as customer_city, (n * 7 % 31)::int as quantity
            from generate_series(1, 300) g(n)""";

    /** A comment, a name or a value in quotes, a dollar-quoted block, or the end of a statement. */
    private static final Pattern TOKEN = Pattern.compile("(?s)--[^\n]*|'[^']*'|\"[^\"]*\"|(\\$\\w*\\$).*?\\1|;");

    /** The engines whose migrations these tests cover. */
    enum On {
        POSTGRESQL,
        DUCKDB;

        Rehearsal with(Path temporary, String... statements) {
            TestDatabase database = this == POSTGRESQL ? Postgres.newDatabase() : TestDatabase.duckDb(temporary);
            return new Rehearsal(database.execute(statements), temporary.resolve("scripts"));
        }
    }

    Cli migrate(String table, String... options) {
        return database.unjoin(
                "migrate",
                Stream.concat(Stream.of(table, "--output", folder.toString()), Stream.of(options))
                        .toArray(String[]::new));
    }

    /** Writes the scripts that split {@code customer} off {@code sales}. All other columns stay in {@code sale}. */
    Cli plan(String... options) {
        List<String> columns = database
                .rows(
                        "select column_name from information_schema.columns where table_name = 'sales' and table_schema = current_schema() order by ordinal_position")
                .stream()
                .map(row -> row.get(0))
                .filter(column -> !column.equals("sale_id"))
                .toList();
        Map<Boolean, List<String>> moves = columns.stream()
                .collect(Collectors.partitioningBy(
                        column -> column.startsWith("customer_") && !column.equals("customer_id")));
        String design = design(List.of(
                new TableDesign("sale", List.of("sale_id"), moves.get(false)),
                new TableDesign("customer", List.of("customer_id"), moves.get(true))));
        return migrate(
                        "sales",
                        Stream.concat(Stream.of("--design", design, "--force"), Stream.of(options))
                                .toArray(String[]::new))
                .succeeded();
    }

    /** Writes the scripts of {@link #plan} and runs the named ones. */
    Rehearsal after(String... scripts) {
        plan();
        return run(scripts);
    }

    /** Waits until the query gives a row, or the other work has ended. */
    void awaitRow(Future<?> other, String query) throws InterruptedException {
        while (!other.isDone() && database.rows(query).isEmpty()) {
            Thread.sleep(20);
        }
    }

    String text(String file) {
        try {
            return Files.readString(folder.resolve(file));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    List<String> files() {
        String[] names = folder.toFile().list();
        return names == null ? List.of() : Stream.of(names).sorted().toList();
    }

    /** Each script on a connection of its own, as one piece of text. */
    Rehearsal run(String... scripts) {
        Stream.of(scripts).forEach(script -> database.execute(text(script + ".sql")));
        return this;
    }

    /** Runs every statement whatever failed before, as plain {@code psql -f} does, and gives the first error. */
    String refusal(String script) {
        List<String> errors = new ArrayList<>();
        try (Connection connection = database.connect()) {
            for (String sql : statements(script)) {
                try (Statement statement = connection.createStatement()) {
                    statement.execute(sql);
                } catch (SQLException failure) {
                    errors.add(failure.getMessage());
                }
            }
        } catch (SQLException failure) {
            throw new IllegalStateException(failure);
        }
        assertThat(errors).as("errors from %s.sql", script).isNotEmpty();
        return errors.get(0);
    }

    List<String> statements(String script) {
        String text = text(script + ".sql");
        List<String> statements = new ArrayList<>();
        int start = 0;
        for (Matcher token = TOKEN.matcher(text); token.find(); ) {
            if (token.group().equals(";")) {
                statements.add(text.substring(start, token.start()));
                start = token.end();
            }
        }
        return statements;
    }

    /** Column names and types, then the rows as the driver prints them, sorted. It shares nothing with verify.sql. */
    List<String> content(String relation) {
        List<String> lines = new ArrayList<>();
        try (Connection connection = database.connect();
                Statement statement = connection.createStatement();
                ResultSet none = statement.executeQuery("select * from " + relation + " where 1 = 0")) {
            ResultSetMetaData columns = none.getMetaData();
            for (int column = 1; column <= columns.getColumnCount(); column++) {
                lines.add(columns.getColumnLabel(column) + " " + columns.getColumnTypeName(column) + " "
                        + columns.getPrecision(column) + " " + columns.getScale(column));
            }
        } catch (SQLException failure) {
            throw new IllegalStateException(failure);
        }
        database.rows("select * from " + relation).stream()
                .map(row -> row.stream()
                        .map(value -> value == null ? "NULL" : "<" + value + ">")
                        .toList()
                        .toString())
                .sorted()
                .forEach(lines::add);
        return lines;
    }

    /** The user's tables, and views with {@code view} before them. A migration's marker is listed as {@code marker}. */
    List<String> objects() {
        return database.rows("""
                        select case when table_type = 'VIEW' then 'view ' else '' end || table_name
                        from information_schema.tables where table_schema not in ('pg_catalog', 'information_schema')""").stream()
                .map(row -> row.get(0).replaceFirst("^unjoin_\\p{XDigit}{8}$", "marker"))
                .sorted()
                .toList();
    }

    /** A design file for {@code --design}. */
    String design(List<TableDesign> tables) {
        return design(Map.of("formatVersion", 1, "tables", tables));
    }

    String design(Map<String, ?> fields) {
        try {
            Path file = folder.resolveSibling("design.json");
            new ObjectMapper().writeValue(file.toFile(), fields);
            return file.toString();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** As {@code name: key1,key2 -> column1,column2}. */
    String design(String... tables) {
        Function<String, List<String>> names =
                list -> list.isBlank() ? List.of() : List.of(list.strip().split(",", -1));
        return design(Stream.of(tables)
                .map(table -> table.split(":|->", -1))
                .map(parts -> new TableDesign(parts[0], names.apply(parts[1]), names.apply(parts[2])))
                .toList());
    }
}
