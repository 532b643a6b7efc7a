package dev.unjoin.it.library;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.zaxxer.hikari.HikariDataSource;
import dev.unjoin.CheckResult;
import dev.unjoin.Unjoin;
import dev.unjoin.it.support.Cli;
import dev.unjoin.it.support.Postgres;
import dev.unjoin.it.support.TestDatabase;
import dev.unjoin.model.Options;
import dev.unjoin.model.UnjoinException;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.regex.Pattern;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LibraryTest {
    private final TestDatabase database = Postgres.newDatabase()
            .execute(
                    "create table sales as select n as sale_id, n % 20 as item_id, 'Item ' || n % 20 as item_name from generate_series(1, 300) n");

    @Test
    void theExampleWritesAMigrationThatRuns(@TempDir Path folder) throws IOException {
        LibraryExample.splitSales(database.dataSource(), folder);

        database.execute(
                Files.readString(folder.resolve("migrate.sql")), Files.readString(folder.resolve("verify.sql")));

        assertThat(database.value("select count(*) from shop.item")).isEqualTo("20");
        assertThat(database.rows("select * from shop.sales order by 1"))
                .isEqualTo(database.rows("select * from sales order by 1"));
    }

    @Test
    void theOtherExampleAuditsAndChecks(@TempDir Path folder) {
        assertThat(LibraryExample.auditAndCheck(database.dataSource(), folder).junitXml())
                .contains("item_id determines item_name");
        assertThat(folder.resolve("index.html")).content().contains("sales hides the entity item");

        database.execute("update sales set item_name = 'Changed' where sale_id = 1");
        CheckResult later = Unjoin.of(database.dataSource()).check(folder.resolve("audit.json"));
        assertThat(later.passed()).isFalse();
        assertThat(later.text()).contains("1 row disagrees on item_name");
    }

    @Test
    void theDocsShowThoseExamples() throws IOException {
        String source = Files.readString(
                Cli.root().resolve("it-tests/src/test/java/dev/unjoin/it/library/LibraryExample.java"));
        String[] examples = Pattern.compile("(?s)// example starts\n(.*?)// example ends")
                .matcher(source)
                .results()
                .map(example -> example.group(1).stripIndent().strip())
                .toArray(String[]::new);

        assertThat(examples).hasSize(2);
        assertThat(Files.readString(Cli.root().resolve("docs/library.md"))).contains(examples);
    }

    @Test
    void aConnectionGoesBackAsItCameEvenAfterAFailure() throws SQLException {
        try (Connection connection = database.connect();
                Statement statement = connection.createStatement()) {
            connection.setTransactionIsolation(Connection.TRANSACTION_SERIALIZABLE);
            String before = state(connection);
            Unjoin unjoin = Unjoin.of(lending(connection));

            unjoin.analyze("sales");
            assertThatThrownBy(() -> unjoin.with(Options.defaults().withWhere("1 / 0 = 1"))
                            .analyze("sales"))
                    .isInstanceOf(UnjoinException.class);

            assertThat(state(connection)).isEqualTo(before);
            assertThat(statement.executeUpdate("delete from sales")).isEqualTo(300);
        }
    }

    @Test
    void aPoolSmallerThanTheConnectionsAskedForIsEnough() {
        try (HikariDataSource pool = new HikariDataSource()) {
            pool.setJdbcUrl(database.url());
            pool.setMaximumPoolSize(1);
            pool.setConnectionTimeout(250);

            assertThat(Unjoin.of(pool)
                            .with(Options.defaults().withConnections(3))
                            .analyze("sales")
                            .tables())
                    .hasSize(2);
            assertThat(pool.getHikariPoolMXBean().getActiveConnections()).isZero();
        }
    }

    private static String state(Connection connection) throws SQLException {
        try (Statement statement = connection.createStatement();
                ResultSet row = statement.executeQuery(
                        "select string_agg(name || setting, ',' order by name) from pg_settings")) {
            row.next();
            return connection.getAutoCommit() + " " + connection.isReadOnly() + " " + row.getString(1);
        }
    }

    /** Like a pool of one that resets nothing. */
    private static DataSource lending(Connection connection) {
        ClassLoader loader = LibraryTest.class.getClassLoader();
        Object unclosable =
                Proxy.newProxyInstance(loader, new Class<?>[] {Connection.class}, (proxy, method, arguments) -> {
                    try {
                        return method.getName().equals("close") ? null : method.invoke(connection, arguments);
                    } catch (InvocationTargetException failure) {
                        throw failure.getCause();
                    }
                });
        return (DataSource) Proxy.newProxyInstance(
                loader, new Class<?>[] {DataSource.class}, (proxy, method, arguments) -> unclosable);
    }
}
