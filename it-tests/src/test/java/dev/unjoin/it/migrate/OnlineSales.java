package dev.unjoin.it.migrate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.unjoin.Design;
import dev.unjoin.OnlineOptions;
import dev.unjoin.OnlineSplit;
import dev.unjoin.Unjoin;
import dev.unjoin.it.support.Cli;
import dev.unjoin.it.support.Postgres;
import dev.unjoin.it.support.TestDatabase;
import dev.unjoin.model.TableDesign;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assertions;

/** A small table to split online: 120 lines, 3 to an order, 12 to a customer, and 60 to a region. */
record OnlineSales(TestDatabase database) {
    static final List<TableDesign> TABLES = List.of(
            new TableDesign("line", List.of("id"), List.of("order_no", "quantity", "twice")),
            new TableDesign("orders", List.of("order_no"), List.of("status", "customer_id")),
            new TableDesign("customer", List.of("customer_id"), List.of("name", "credit", "region_code")),
            new TableDesign("region", List.of("region_code"), List.of("region_name")));

    static final String COLUMNS = """
            id bigint generated always as identity primary key, order_no integer not null, status text not null default 'new',
            customer_id integer, name text, credit numeric, region_code integer, region_name text,
            quantity integer not null default 1 check (quantity > 0), twice integer generated always as (quantity * 2) stored""";

    static final String INSERT = "insert into sales (order_no, customer_id, name, credit, region_code, region_name) ";

    static final String FILL =
            INSERT + "select n / 3, n / 12, 'c' || n / 12, 10, n / 60, 'r' || n / 60 from generate_series(0, 119) n";

    /** A row that agrees with order 0. */
    static final String ADD_TO_FIRST_ORDER = INSERT + "values (0, 0, 'c0', 10, 0, 'r0')";

    static OnlineSales with(String... statements) {
        return new OnlineSales(Postgres.newDatabase()
                .execute("create table sales (" + COLUMNS + ")", FILL)
                .execute(statements));
    }

    /** As {@code with().started()}, but copied from one that is made once. */
    static OnlineSales afterStart() {
        return new OnlineSales(Postgres.copyOf(Started.TEMPLATE.database()));
    }

    private static final class Started {
        static final OnlineSales TEMPLATE = with().started();
    }

    OnlineSplit split() {
        return split(OnlineOptions.defaults());
    }

    OnlineSplit split(OnlineOptions how) {
        return Unjoin.of(database.dataSource()).online("sales", how);
    }

    OnlineSales started() {
        split().start(Design.of(TABLES));
        return this;
    }

    OnlineSales cutOver() {
        split().cutover();
        return this;
    }

    /** Runs {@code unjoin online STEP URL sales OPTIONS}. */
    Cli command(String step, String... options) {
        return Cli.run(
                Map.of(),
                Stream.concat(Stream.of("online", step, database.url(), "sales"), Stream.of(options))
                        .toList());
    }

    OnlineSales execute(String... statements) {
        database.execute(statements);
        return this;
    }

    String value(String query) {
        return database.value(query);
    }

    List<List<String>> content(String table) {
        return database.rows("select * from " + table + " order by id");
    }

    boolean isView() {
        return value("select relkind from pg_class where oid = 'sales'::regclass")
                .equals("v");
    }

    /** The error of a statement that must fail, after its SQLSTATE. */
    String failure(String sql) {
        try (Client client = client()) {
            return client.failure(sql);
        }
    }

    /** A session in a transaction. */
    Client client() {
        try {
            Connection connection = database.connect();
            connection.setAutoCommit(false);
            return new Client(connection);
        } catch (SQLException failure) {
            throw new IllegalStateException(failure);
        }
    }

    /** Starts work on another thread, and returns once something waits for a lock. */
    <T> CompletableFuture<T> blocked(Supplier<T> work) {
        CompletableFuture<T> running = CompletableFuture.supplyAsync(work, task -> new Thread(task).start());
        while (value(
                        "select count(*) from pg_stat_activity where datname = current_database() and wait_event_type = 'Lock'")
                .equals("0")) {
            assertThat(running).as("work that should wait for a lock").isNotDone();
        }
        return running;
    }

    record Client(Connection connection) implements AutoCloseable {
        /** Gives the number of rows written. */
        int execute(String sql) {
            try (Statement statement = connection.createStatement()) {
                statement.execute(sql);
                return statement.getUpdateCount();
            } catch (SQLException failure) {
                throw new IllegalStateException(failure.getSQLState() + " " + failure.getMessage(), failure);
            }
        }

        void commitWithRetries(String sql) {
            while (true) {
                try {
                    execute(sql + "; commit");
                    return;
                } catch (IllegalStateException failure) {
                    assertThat(failure.getMessage()).matches("(?s)(40001|40P01).*");
                    execute("rollback");
                }
            }
        }

        String failure(String sql) {
            return Assertions.assertThrows(IllegalStateException.class, () -> execute(sql), sql)
                    .getMessage();
        }

        @Override
        public void close() {
            try {
                connection.close();
            } catch (SQLException failure) {
                throw new IllegalStateException(failure);
            }
        }
    }
}
