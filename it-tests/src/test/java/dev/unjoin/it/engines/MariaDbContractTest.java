package dev.unjoin.it.engines;

import static org.assertj.core.api.Assertions.assertThat;

import dev.unjoin.dialects.internal.mariadb.MySqlDialect;
import dev.unjoin.it.support.Engine;
import dev.unjoin.it.support.TestDatabase;
import dev.unjoin.spi.SqlText;
import dev.unjoin.sql.internal.migration.Script;
import dev.unjoin.sql.internal.migration.Scripts;
import java.sql.Connection;
import java.sql.Statement;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jooq.SQLDialect;
import org.jooq.impl.DSL;
import org.junit.jupiter.api.Test;

class MariaDbContractTest extends EngineContract implements ServerContract, RulesContract {
    MariaDbContractTest() {
        super(Engine.MARIADB);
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
        return Twins.parse("""
                INTEGER | tinyint | 1 | 2
                INTEGER | bigint unsigned | 18446744073709551615 | 18446744073709551614
                INTEGER | int(5) zerofill | 1 | 2
                INTEGER | year | 2024 | 2025
                INTEGER | decimal(9,0) | 1 | 2
                DECIMAL | decimal(40,20) | 1 | 1.00000000000000000001
                DECIMAL | float | 1.0000001 | 1.0000002
                DECIMAL | double | -1.2345678901234567e-300 | -1.234567890123457e-300
                DECIMAL | double | 0.3e0 | 0.30000000000000004e0
                DECIMAL | float | 0e0 | -1e-300
                TEXT | char(3) | 'a' | 'A'
                TEXT | varchar(9) | 'a' | 'ä'
                TEXT | varchar(9) collate utf8mb4_bin | 'a' | 'a '
                TEXT | varchar(9) character set latin1 | 'é' | 'É'
                TEXT | varchar(9) character set utf16 | 'a\\\\b' | 'A\\\\b'
                TEXT | varchar(2000) | concat(repeat('x', 1500), 'a') | concat(repeat('x', 1500), 'b')
                TEXT | tinytext | '' | ' '
                TEXT | text | concat(repeat('x', 5000), 'a') | concat(repeat('x', 5000), 'A')
                TEXT | json | '{"a":1}' | '{"a": 1}'
                TEXT | enum('o''k', 'a\\\\b') | 'o''k' | 'a\\\\b'
                BOOLEAN | boolean | 1 | 2
                DATE | date | '0000-00-00' | '2024-00-00'
                TIMESTAMP | datetime(6) | '2024-01-01' | '2024-01-01 00:00:00.000001'
                TIMESTAMP | timestamp(3) null | '2024-01-01' | '2024-01-01 00:00:00.001'
                TIMESTAMP | timestamp null | '0000-00-00' | '2024-01-01'
                TIMESTAMP | time | '-838:00:00' | '838:00:00'
                UUID | uuid | '00000000-0000-0000-0000-000000000001' | '00000000-0000-0000-0000-000000000002'
                OTHER | set('a', 'b') | '' | 'a,b'
                OTHER | bit(9) | 1 | 256
                OTHER | binary(2) | x'ff00' | x'fe00'
                OTHER | varbinary(9) | x'61' | x'6100'
                OTHER | blob | concat(repeat('x', 5000), x'ff') | concat(repeat('x', 5000), x'fe')
                OTHER | inet6 | '::1' | '::2'
                OTHER | point | point(0, 0) | point(0, 1)
                """);
    }

    @Override
    public String readerUrl() {
        database()
                .execute(
                        "create user contract_reader identified by 'reader-secret'",
                        "grant select on allowed to contract_reader",
                        "grant insert on secret to contract_reader");
        return database().url().replaceFirst("user=.*", "user=contract_reader&password=reader-secret");
    }

    @Test
    void refusesACutoverThatWouldBypassATrigger() {
        ScriptRunner runner = visits("watched").run(Scripts.Steps::migrate);
        database().execute("create trigger watcher before insert on watched for each row set new.door = 'x'");
        assertThat(runner.failure(steps -> steps.cutover().orElseThrow())).contains("Triggers or foreign keys");
        assertThat(database().rows("show tables like 'watched_backup'")).isEmpty();
    }

    @Test
    void undoesACutoverThatAWriteSlippedInto() throws Exception {
        ScriptRunner runner = visits("raced").run(Scripts.Steps::migrate);
        try (Connection writer = database().connect();
                Statement statement = writer.createStatement()) {
            writer.setAutoCommit(false);
            statement.execute("insert into raced values (2, 'Bob', 'late')");
            CompletableFuture<String> failure = CompletableFuture.supplyAsync(
                    () -> runner.failure(steps -> steps.cutover().orElseThrow()));
            while (!failure.isDone()
                    && database().rows(MariaDbMigrationTest.RETRYING).isEmpty()) {
                Thread.sleep(20);
            }
            writer.commit();
            assertThat(failure.get()).contains("was written to during the cutover");
        }
        assertThat(content("raced")).hasSize(7);
    }

    /** MariaDB stands in for MySQL here: it runs the same statements. */
    @Test
    void stopsOnMySqlWithoutCompoundStatements() {
        SqlText sql = new SqlText(DSL.using(SQLDialect.MYSQL), name -> true);
        ScriptRunner runner = visits("spared");
        Function<String, List<String>> dropUnless = condition -> runner.errors(
                Stream.concat(
                                new MySqlDialect()
                                        .migrations().failIf(sql, sql.of(condition), "Unjoin: No. Mend it.").stream()
                                                .map(sql::render),
                                Stream.of("drop table spared"))
                        .map(statement -> new Script.Entry("", statement))
                        .toList(),
                false);
        assertThat(dropUnless.apply("exists (select 1 from spared)"))
                .hasSize(2)
                .first()
                .asString()
                .contains("Unjoin: No.");
        assertThat(dropUnless.apply("not exists (select 1 from spared)")).isEmpty();
    }

    @Test
    void takesMySqlUrls() {
        createSales("by_other_scheme");
        TestDatabase mySql = new TestDatabase(database().url().replace("jdbc:mariadb:", "jdbc:mysql:"));
        assertThat(mySql.analyze("by_other_scheme").tables()).containsExactlyInAnyOrderElementsOf(Sales.TABLES);
    }

    @Test
    void saysThatAMyIsamTableHasNoSnapshot() {
        database()
                .execute(
                        "create table legacy engine = MyISAM as select seq as id, seq % 3 as kind from seq_1_to_9",
                        "create table modern as select * from legacy");

        assertThat(database().analyze("legacy").succeeded().out()).contains("no snapshot");
        assertThat(database().analyze("modern").succeeded().out()).doesNotContain("no snapshot");
    }
}
