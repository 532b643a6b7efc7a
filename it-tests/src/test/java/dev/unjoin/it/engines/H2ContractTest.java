package dev.unjoin.it.engines;

import static org.assertj.core.api.Assertions.assertThat;

import dev.unjoin.analyzer.internal.relation.ColumnSet;
import dev.unjoin.it.support.Engine;
import dev.unjoin.it.support.TestDatabase;
import dev.unjoin.model.Options;
import dev.unjoin.sql.internal.TableAnalyzer;
import dev.unjoin.sql.internal.migration.Scripts;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.Set;
import org.h2.tools.Server;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class H2ContractTest extends EngineContract implements FileContract, ServerContract, RulesContract {
    private Server server;

    H2ContractTest() {
        super(Engine.H2);
    }

    @BeforeAll
    void startServer() throws SQLException {
        server = Server.createTcpServer("-tcpPort", "0").start();
    }

    @AfterAll
    void stopServer() {
        server.stop();
    }

    @Override
    public Set<Ability> lacks() {
        return Set.of(
                Ability.CHECKSUM,
                Ability.READ_ONLY_TRANSACTIONS,
                Ability.UNNESTING,
                Ability.CUTOVER,
                Ability.STOPS_CARELESS_CLIENTS);
    }

    @Override
    public String longTextType() {
        return "clob";
    }

    @Override
    public List<Twins> nativeTypes() {
        return Twins.parse("""
                INTEGER | tinyint | 1 | 2
                INTEGER | bigint | 9007199254740992 | 9007199254740993
                INTEGER | numeric(30) | 1 | 2
                DECIMAL | numeric(9,2) | 1 | 1.01
                DECIMAL | decfloat | 1 | 1.00000000000000000001
                DECIMAL | real | 1.0000001 | 1.0000002
                DECIMAL | double precision | 0.3 | 0.30000000000000004
                TEXT | char(3) | 'a' | 'A'
                TEXT | varchar | 'a\\b' | 'a\\b '
                TEXT | varchar_ignorecase(9) | 'a' | 'A'
                TEXT | clob | repeat('x', 9000) || 'a' | repeat('x', 9000) || 'A'
                TEXT | enum('ok', 'bad') | 'ok' | 'bad'
                BOOLEAN | boolean | true | false
                DATE | date | '2024-01-01' | '2024-01-02'
                TIMESTAMP | timestamp(9) | '2024-01-01 00:00:00' | '2024-01-01 00:00:00.000000001'
                TIMESTAMP | timestamp with time zone | '2024-01-01 12:00:00+00' | '2024-01-01 13:00:00+01'
                TIMESTAMP | time | '00:00:00' | '00:00:01'
                TIMESTAMP | time with time zone | '12:00:00+00' | '13:00:00+01'
                UUID | uuid | '00000000-0000-0000-0000-000000000001' | '00000000-0000-0000-0000-000000000002'
                OTHER | interval day to hour | interval '1 0' day to hour | interval '1 1' day to hour
                OTHER | binary(2) | x'ff00' | x'fe00'
                OTHER | varbinary | x'ff' | x'ff00'
                OTHER | blob | x'ff' | x'fe'
                OTHER | java_object | x'ff' | x'fe'
                OTHER | json | json '1.0' | json '1.00'
                OTHER | geometry | 'POINT (0 0)' | 'POINT (0 1)'
                OTHER | varchar array | array['a, b'] | array['a', 'b']
                OTHER | varchar array | array['null'] | array[null]
                OTHER | varchar_ignorecase array | array['a'] | array['A']
                OTHER | row(a varchar, b varchar) | row('a, b', 'c') | row('a', 'b, c')
                OTHER | row(a varchar, b varchar) | row(null, null) | row(null, '')
                """);
    }

    @Override
    public String fileUrl(Path file) {
        return "jdbc:h2:" + file;
    }

    @Override
    public String readerUrl() {
        database().execute("create user reader password 'reader-secret'", "grant select on \"allowed\" to reader");
        return overTcp().replaceFirst("USER=.*", "USER=reader;PASSWORD=reader-secret");
    }

    @Override
    public String missingDatabaseUrl() {
        return overTcp().replaceFirst("/\\w+;", "/missing;");
    }

    private String overTcp() {
        return database().url().replace("jdbc:h2:", "jdbc:h2:tcp://127.0.0.1:" + server.getPort() + "/");
    }

    @Test
    void seesThroughTheCollationOfTheDatabase() {
        TestDatabase collated = Engine.H2.newDatabase(folder()).execute("set collation english strength primary");
        engine().createTable(collated, "names", "name varchar(9)", List.of(List.of("a"), List.of("A"), List.of("ä")));
        long values = EngineFixture.read(
                collated,
                "names",
                (session, source) -> new TableAnalyzer(session, source, Options.defaults())
                        .probe()
                        .distinct(ColumnSet.of(0)));
        assertThat(values).isEqualTo(3);
    }

    @Test
    void movesAnOnUpdateValue() {
        visits("stamped");
        database().execute("alter table \"stamped\" alter \"door\" set on update 'moved'");

        ScriptRunner.of(database(), "stamped", MigrationContract.visitsDesign("stamped"))
                .run(Scripts.Steps::migrate);

        database().execute("update \"stamped_visit\" set \"stamped_guest_id\" = 1 where \"stamped_guest_id\" = 2");
        assertThat(content("stamped_joined")).anyMatch(row -> row.contains("moved"));
    }
}
