package dev.unjoin.it.migrate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.unjoin.model.TableDesign;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Matcher;
import java.util.stream.Collectors;

/**
 * An application that makes random writes to a table and its twin, each in one transaction, and retries only on 40001 and
 * 40P01. It keeps the design true as it would have to on a plain table: with a lock of its own around what copies or
 * changes an entity. Writes to a row's own columns race freely.
 */
final class TwinWriter implements Runnable {
    private static final int MOST_ATTEMPTS = 200;
    private static final int FEWEST_ROWS = 60;
    private static final Set<String> RETRIED = Set.of("40001", "40P01");
    private static final String MODEL = "unnest(array[?::text::twin]) model";

    private final TwinTable table;
    private final Random random;
    private final AtomicBoolean stop;
    private final AtomicInteger commits;
    private Connection connection;

    private interface Write {
        void run() throws SQLException;
    }

    /** A row of the twin. */
    private record Row(long id, String text) {}

    TwinWriter(TwinTable table, long seed, AtomicBoolean stop, AtomicInteger commits) {
        this.table = table;
        this.random = new Random(seed);
        this.stop = stop;
        this.commits = commits;
    }

    @Override
    public void run() {
        try (Connection opened = table.database().connect()) {
            connection = opened;
            execute("set deadlock_timeout = '50ms'");
            connection.setAutoCommit(false);
            List<Write> writes = List.of(
                    this::count,
                    this::count,
                    this::countInOneSnapshot,
                    this::insert,
                    this::insert,
                    this::delete,
                    this::delete,
                    this::renumber,
                    this::changeValue,
                    this::move,
                    this::makeEntity);
            while (!stop.get()) {
                commit(pick(writes));
                commits.incrementAndGet();
                LockSupport.parkNanos(random.nextInt(20_000_000));
            }
        } catch (SQLException failure) {
            throw new IllegalStateException("A transaction finally failed: " + failure.getMessage(), failure);
        }
    }

    private void commit(Write write) throws SQLException {
        for (int attempt = 1; ; attempt++) {
            try {
                write.run();
                connection.commit();
                return;
            } catch (SQLException failure) {
                if (!RETRIED.contains(failure.getSQLState()) || attempt == MOST_ATTEMPTS) {
                    throw failure;
                }
                connection.rollback();
            }
        }
    }

    /** All writers want the same few rows, so a lost update would show. */
    private void count() throws SQLException {
        both(
                "update @ set hits = hits + 1 where row_id = ?",
                row("row_id offset " + random.nextInt(2)).id());
    }

    /** The newest row is the one that a snapshot from before a swap is most likely to miss. */
    private void countInOneSnapshot() throws SQLException {
        execute("set transaction isolation level repeatable read");
        both("update @ set hits = hits + 1 where row_id = ?", row("row_id desc").id());
    }

    private void insert() throws SQLException {
        execute("select pg_advisory_xact_lock_shared(1)");
        String columns = names(table.reach(root()).stream()
                .filter(column -> !column.equals("row_id"))
                .toList());
        String stored = value(
                "insert into " + table.name() + " as stored (" + columns + ") select " + columns + " from " + MODEL
                        + " returning row(stored.*)::text",
                anyRow().text());
        execute("insert into twin select * from " + MODEL, stored);
    }

    private void delete() throws SQLException {
        if (Integer.parseInt(value("select count(*) from twin")) > FEWEST_ROWS) {
            both("delete from @ where row_id in (?, ?)", anyRow().id(), anyRow().id());
        }
    }

    /** A number is never used twice, so no row can appear under one between a writer's two statements. */
    private void renumber() throws SQLException {
        long id = anyRow().id();
        both(
                "update @ set row_id = ?, shard = ? where row_id = ?",
                -Long.parseLong(value("select txid_current()")),
                pick(List.of("a", "b")),
                id);
    }

    /** Gives a column of a row, or of an entity in all its rows, the value that it has elsewhere. */
    private void changeValue() throws SQLException {
        TableDesign owner = pick(table.tables());
        List<String> own = owner.columns().stream()
                .filter(column -> !List.of("row_id", "shard").contains(column))
                .filter(column -> table.children(owner).stream()
                        .noneMatch(child -> child.key().contains(column)))
                .toList();
        copy(owner, List.of(pick(own)));
    }

    /** Points a row, or an entity, at another entity. */
    private void move() throws SQLException {
        TableDesign child = anyEntity();
        copy(parent(child), table.reach(child));
    }

    private void copy(TableDesign owner, List<String> columns) throws SQLException {
        execute(owner.equals(root()) ? "select pg_advisory_xact_lock_shared(1)" : "select pg_advisory_xact_lock(1)");
        Row target = anyRow();
        if (has(owner, target)) {
            both(
                    "update @ set (" + names(columns) + ") = (select " + names(columns) + " from " + MODEL + ") where "
                            + sameAsModel(owner),
                    anyRow().text(),
                    target.text());
        }
    }

    /** Gives a row, or an entity, a copy of its child under a free key. There are few keys, so they are used again. */
    private void makeEntity() throws SQLException {
        execute("select pg_advisory_xact_lock(1)");
        TableDesign child = anyEntity();
        Row target = anyRow();
        int number = 1000 + 2 * random.nextInt(4);
        String column = child.key().get(0);
        String fresh =
                child.key().stream().map(part -> table.literal(part, number)).collect(Collectors.joining(", "));
        String inUse = value("select count(*) from twin where concat(" + names(List.of(column)) + ") = concat(coalesce("
                + table.literal(column, number) + ", (null::twin)." + names(List.of(column)) + "))");
        if (has(child, target) && has(parent(child), target) && inUse.equals("0")) {
            both(
                    "update @ set (" + names(child.key()) + ") = row(" + fresh + ") where "
                            + sameAsModel(parent(child)),
                    target.text());
        }
    }

    /** A row that is NULL all through an entity has none. */
    private boolean has(TableDesign entity, Row row) throws SQLException {
        return !value("select num_nonnulls(" + names(table.reach(entity)) + ") from " + MODEL, row.text())
                .equals("0");
    }

    private String sameAsModel(TableDesign owner) {
        String key = owner.equals(root()) ? "row_id" : "row(" + names(owner.key()) + ")::text";
        return key + " = (select " + key + " from " + MODEL + ")";
    }

    /** The table's row locks order the writers, so the twin is written in the same order. */
    private void both(String template, Object... values) throws SQLException {
        int written = execute(template.replaceFirst("@", Matcher.quoteReplacement(table.name())), values);
        assertThat(execute(template.replaceFirst("@", "twin"), values))
                .as(template)
                .isEqualTo(written);
    }

    private Row anyRow() throws SQLException {
        return row("hashint8(row_id + " + 1000 * random.nextInt(200) + ")");
    }

    private Row row(String order) throws SQLException {
        String[] parts = value("select row_id || ' ' || row(twin.*) from twin order by " + order + " limit 1")
                .split(" ", 2);
        return new Row(Long.parseLong(parts[0]), parts[1]);
    }

    private TableDesign root() {
        return table.tables().get(0);
    }

    private TableDesign anyEntity() {
        return pick(table.tables().subList(1, table.tables().size()));
    }

    private TableDesign parent(TableDesign child) {
        return table.tables().stream()
                .filter(candidate -> table.children(candidate).contains(child))
                .findFirst()
                .orElseThrow();
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private static String names(List<String> columns) {
        return columns.stream().map(RandomTable::quote).collect(Collectors.joining(", "));
    }

    private int execute(String sql, Object... values) throws SQLException {
        try (PreparedStatement statement = prepare(sql, values)) {
            statement.execute();
            return statement.getUpdateCount();
        }
    }

    private String value(String sql, Object... values) throws SQLException {
        try (PreparedStatement statement = prepare(sql, values);
                ResultSet row = statement.executeQuery()) {
            row.next();
            return row.getString(1);
        }
    }

    /** The driver keeps these prepared on the server, so their plans must survive each swap. */
    private PreparedStatement prepare(String sql, Object... values) throws SQLException {
        PreparedStatement statement = connection.prepareStatement(sql);
        for (int index = 0; index < values.length; index++) {
            statement.setObject(index + 1, values[index]);
        }
        return statement;
    }
}
