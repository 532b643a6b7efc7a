package dev.unjoin.it.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.unjoin.it.support.Postgres;
import dev.unjoin.it.support.TestDatabase;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** constraints.sql on a real PostgreSQL: what it locks, what it scans, and how it goes on after a failure. */
class PostgresConstraintsTest {
    private static final String TABLES = """
            create table customers as select n id, n % 2 = 0 active from generate_series(1, 50) n;
            create table orders as select n id, 1 + n % 47 customer_id from generate_series(1, 300) n;
            """;
    private static final String CONSTRAINTS = """
            select conrelid::regclass || ' ' || pg_get_constraintdef(oid) from pg_constraint
            where connamespace = 'public'::regnamespace and conparentid = 0 order by 1""";
    private static final String[] DECLARED = {
        "customers PRIMARY KEY (id)",
        "orders FOREIGN KEY (customer_id) REFERENCES customers(id)",
        "orders PRIMARY KEY (id)"
    };
    private static final String PARTITIONED = """
            create table customers (id int, active boolean) partition by hash (id);
            create table customers_even partition of customers for values with (modulus 2, remainder 0);
            create table customers_odd partition of customers for values with (modulus 2, remainder 1);
            insert into customers select n, n % 2 = 0 from generate_series(1, 50) n;
            create table orders (id int, customer_id int) partition by range (id);
            create table orders_old partition of orders (primary key (id)) for values from (0) to (100);
            create table orders_new partition of orders for values from (100) to (999) partition by range (id);
            create schema archive;
            create table archive.orders_mid partition of orders_new for values from (100) to (200);
            create table orders_last partition of orders_new default;
            insert into orders select n, 1 + n % 47 from generate_series(1, 300) n;
            """;

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {TABLES, PARTITIONED})
    void noTableIsScannedWhileWritersAreLockedOut(String tables) throws SQLException {
        AuditRun audit = audit(tables);
        int lockingSteps = 0;

        for (String step : audit.statements()) {
            // PostgreSQL refuses a concurrent build in a transaction, and takes no lock against writers for it.
            if (step.startsWith("create unique index concurrently")) {
                audit.database().execute(step);
                continue;
            }
            try (Connection connection = audit.database().connect();
                    Statement statement = connection.createStatement()) {
                connection.setAutoCommit(false);
                statement.execute(step);
                try (ResultSet row = statement.executeQuery("""
                        select exists (select from pg_locks where pid = pg_backend_pid() and locktype = 'relation'
                                         and mode in ('ShareLock', 'ShareRowExclusiveLock', 'ExclusiveLock', 'AccessExclusiveLock')),
                               (select sum(seq_scan + coalesce(idx_scan, 0)) from pg_stat_xact_user_tables),
                               current_setting('lock_timeout')""")) {
                    row.next();
                    if (row.getBoolean(1)) {
                        lockingSteps++;
                        assertThat(row.getLong(2)).as(step).isZero();
                        assertThat(row.getString(3)).as(step).isEqualTo("2s");
                    }
                }
                connection.commit();
            }
        }

        assertThat(lockingSteps).isPositive();
        assertAllDeclared(audit.database());
        audit.applyConstraints();
        assertAllDeclared(audit.database());
    }

    @Test
    void givesUpRatherThanQueueWritersBehindALongTransaction() throws SQLException {
        AuditRun audit = audit(TABLES);

        try (Connection writer = audit.database().connect();
                Statement statement = writer.createStatement()) {
            writer.setAutoCommit(false);
            statement.execute("update customers set active = true where id = 1");
            assertThatThrownBy(audit::applyConstraints).hasMessageContaining("lock timeout");
        }

        audit.applyConstraints();
        assertAllDeclared(audit.database());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            7, 1      | could not create unique index
            null, 1   | is violated by some row
            999, 5555 | violates foreign key constraint
            """)
    void runsAgainAfterNewRowsStoppedIt(String row, String failure) {
        AuditRun audit = audit(TABLES);
        audit.database()
                .execute("alter table orders add late boolean", "insert into orders values (" + row + ", true)");
        assertThatThrownBy(audit::applyConstraints).hasMessageContaining(failure);

        audit.database().execute("delete from orders where late");
        audit.applyConstraints();

        assertAllDeclared(audit.database());
    }

    @Test
    void takesNoNameThatIsInUse() {
        AuditRun audit = audit(TABLES + """
                create index orders_pkey on orders (customer_id);
                alter table orders add constraint orders_customer_id_fkey check (id > 0);
                """);

        audit.applyConstraints();

        assertThat(constraints(audit.database())).contains(DECLARED).contains("orders CHECK ((id > 0))");
        assertThat(audit.database().value("select pg_get_indexdef('orders_pkey'::regclass)"))
                .endsWith("(customer_id)");
    }

    @Test
    void namesStayText() {
        AuditRun audit = audit("""
                create table "$unjoin$'; drop table kept; --{0}\\\\" as select n "it's $unjoin2$ ?_id" from generate_series(1, 50) n;
                create table kept as select n id, 1 + n % 47 "it's $unjoin2$ ?_id" from generate_series(1, 300) n;
                """);

        audit.applyConstraints();

        assertThat(constraints(audit.database()))
                .hasSize(3)
                .anyMatch(constraint -> constraint.startsWith("kept FOREIGN KEY"));
    }

    @Test
    void leavesOutWhatPostgresWouldRefuse() {
        AuditRun audit = audit(TABLES + """
                alter table customers add primary key (id) deferrable;
                create table events (id int, day int) partition by range (day);
                create table events_all partition of events default;
                insert into events select n, n % 9 from generate_series(1, 90) n;
                create table cities as select n id from generate_series(1, 90) n;
                create table capitals () inherits (cities);
                """);

        audit.applyConstraints();

        assertThat(audit.file("constraints.sql"))
                .contains(
                        "-- Key events.id: A key of a partitioned table must hold",
                        "-- Key cities.id: Other tables inherit from it",
                        "-- Reference orders.customer_id -> customers.id: The key that it refers to is deferrable");
    }

    private AuditRun audit(String tables) {
        return AuditRun.of(Postgres.newDatabase().execute(tables), folder);
    }

    private static void assertAllDeclared(TestDatabase database) {
        assertThat(constraints(database)).containsExactly(DECLARED);
        assertThat(database.value("select count(*) from pg_index where not indisvalid"))
                .isEqualTo("0");
    }

    private static List<String> constraints(TestDatabase database) {
        return database.rows(CONSTRAINTS).stream().map(row -> row.get(0)).toList();
    }
}
