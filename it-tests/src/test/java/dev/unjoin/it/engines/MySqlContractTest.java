package dev.unjoin.it.engines;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.unjoin.dialects.internal.mariadb.MySqlDialect;
import dev.unjoin.it.support.MySql;
import dev.unjoin.it.support.TestDatabase;
import dev.unjoin.model.Options;
import dev.unjoin.model.Progress;
import dev.unjoin.sql.internal.migration.MigrationRunner;
import dev.unjoin.sql.internal.migration.Scripts;
import dev.unjoin.sql.internal.session.Meter;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Set;
import org.jooq.impl.DSL;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("engines")
class MySqlContractTest extends EngineContract implements ServerContract, RulesContract {
    MySqlContractTest() {
        super(new MySql());
    }

    @Override
    public Set<Ability> lacks() {
        return Set.of(Ability.UNNESTING);
    }

    @Override
    public String numberedKey() {
        return "integer auto_increment primary key";
    }

    @Override
    public String longTextType() {
        return "mediumtext";
    }

    @Override
    public List<Twins> nativeTypes() {
        return Twins.parse(MariaDbContractTest.COMMON_TYPES + """
                OTHER | json | '{"a": 1}' | '{"a": 1.0}'
                DATE | date | '2024-01-01' | '2024-01-02'
                """);
    }

    @Override
    public String readerUrl() {
        MySql.root()
                .execute(
                        "create user contract_reader identified by 'reader-secret'",
                        "grant select on " + name() + ".allowed to contract_reader",
                        "grant insert on " + name() + ".secret to contract_reader");
        return database().url().replaceFirst("user=.*", "user=contract_reader&password=reader-secret");
    }

    @BeforeAll
    void grantTheTargetSchema() {
        MySql.root().execute("grant all on aim.* to " + name());
    }

    @Test
    void aColumnWithOneNullIsNotCalledComplete() {
        createSales("gaps");
        database().execute("update gaps set quantity = null where sale_id = 1");

        String report = database().unjoin("analyze", "gaps").succeeded().out();

        assertThat(report)
                .contains("`sold_on` date")
                .containsPattern("`quantity` int(\\(11\\))?,")
                .containsPattern("`sold_on`.*not null");
    }

    /** 8.0.15 can answer it with the number of rows, which a later server would not show. */
    @Test
    void sendsNoPlainCountOfAColumn() throws SQLException {
        try (Connection connection = database().connect()) {
            assertThat(new MySqlDialect().renderer(connection).render(DSL.select(DSL.count(DSL.field("quantity")))))
                    .isEqualTo("select coalesce(sum((quantity) is not null), 0)");
        }
    }

    @Test
    void aFailedCheckIsReportedInItsOwnWords() {
        ScriptRunner runner = visits("twice").run(Scripts.Steps::migrate);
        MigrationRunner again =
                new MigrationRunner(database().dataSource(), new Meter(Options.defaults(), Progress.SILENT));

        assertThatThrownBy(() -> again.apply(runner.scripts().split().orElseThrow()))
                .hasMessageStartingWith("A table or view that this script creates exists already.");
    }

    @Test
    void analyzesAndMigratesThroughMySqlsOwnDriver() {
        createSales("own_driver");
        String driver = MySql.driver().toString();
        TestDatabase own = new TestDatabase(database().url().replace("jdbc:mariadb:", "jdbc:mysql:"));

        assertThat(own.analyze("own_driver", "--driver", driver).tables())
                .containsExactlyInAnyOrderElementsOf(Sales.TABLES);
        own.unjoin(
                        "migrate",
                        "own_driver",
                        "--driver",
                        driver,
                        "--apply",
                        "--output",
                        folder().resolve("own").toString())
                .succeeded();

        assertThat(content("own_driver_joined")).hasSize(Sales.ROWS).isEqualTo(content("own_driver"));
        TestDatabase missing = new TestDatabase(own.url().replace("/" + name() + "?", "/missing?"));
        assertThat(missing.analyze("any", "--driver", driver).failedWith(3)).contains("Check the database name");
        // Only this driver knows the property, so it was the one that connected.
        assertThat(new TestDatabase(own.url() + "&zeroDateTimeBehavior=odd")
                        .analyze("own_driver", "--driver", driver)
                        .failedWith(3))
                .contains("zeroDateTimeBehavior");
    }

    private String name() {
        return database().value("select database()");
    }
}
