package dev.unjoin.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.unjoin.it.support.Cli;
import dev.unjoin.it.support.Postgres;
import dev.unjoin.it.support.TestDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Files as the first release wrote them. The samples never change: a new format version adds new ones. */
class StoredFormatsTest {
    private static final Path STORED = Cli.root().resolve("it-tests/src/test/resources/stored");

    private final TestDatabase database = Postgres.newDatabase()
            .execute(
                    "create table shop as select n as shop_id, 'Shop ' || n as shop_name from generate_series(0, 6) n",
                    "create table sales as select n as sale_id, n % 7 as shop_id, n % 20 as item_id, 'Item ' || n % 20 as item_name from generate_series(1, 300) n");

    @ParameterizedTest
    @ValueSource(strings = {"design-1.json", "audit-1.json"})
    void aSavedFileIsStillChecked(String file) {
        String saved = STORED.resolve(file).toString();
        database.unjoin("check", "--design", saved).succeeded();

        database.execute("update sales set item_name = 'Changed', shop_id = 99 where sale_id = 1");

        assertThat(database.unjoin("check", "--design", saved).exitCode()).isOne();
    }

    @Test
    void aSavedDesignStillMigrates(@TempDir Path folder) {
        database.unjoin(
                        "migrate",
                        "sales",
                        "--design",
                        STORED.resolve("design-1.json").toString(),
                        "--output",
                        folder.toString(),
                        "--apply")
                .succeeded();

        assertThat(database.value("select count(*) from item")).isEqualTo("20");
    }

    /** Its tables have the same names as today's, but only its own rollback may drop them. */
    @Test
    void anAppliedMigrationStillRollsBackWithItsOwnScript(@TempDir Path folder) throws IOException {
        String design = STORED.resolve("design-1.json").toString();
        database.unjoin("migrate", "sales", "--design", design, "--output", folder.toString())
                .succeeded();
        Path first = STORED.resolve("migration-1");
        database.execute(Files.readString(first.resolve("migrate.sql")));

        assertThatThrownBy(() -> database.execute(Files.readString(folder.resolve("rollback.sql"))))
                .hasMessageContaining("was not created by it");
        database.unjoin("migrate", "sales", "--design", design, "--output", folder.toString(), "--force", "--apply")
                .succeeded();
        database.execute(
                Files.readString(folder.resolve("rollback.sql")),
                Files.readString(first.resolve("cutover.sql")),
                Files.readString(first.resolve("rollback.sql")));

        assertThat(database.rows(
                        "select table_name, table_type from information_schema.tables where table_schema = 'public'"))
                .containsExactlyInAnyOrder(List.of("sales", "BASE TABLE"), List.of("shop", "BASE TABLE"));
        assertThat(database.value("select count(*) from sales")).isEqualTo("300");
    }

    @Test
    void aSavedCacheOpensWhole(@TempDir Path folder) throws IOException {
        Path cache = Files.copy(STORED.resolve("counts-1.cache"), folder.resolve("counts"));

        database.analyze("sales", "--cache", cache.toString()).succeeded();

        assertThat(Files.readAllLines(cache)).containsAll(Files.readAllLines(STORED.resolve("counts-1.cache")));
    }

    @Test
    void aLaterVersionIsRefusedAndLeftAlone(@TempDir Path folder) throws IOException {
        Path design = Files.writeString(folder.resolve("design.json"), "{\"formatVersion\": 2, \"tables\": []}");
        Path cache = Files.writeString(folder.resolve("counts"), "unjoin-count-cache 2\n");

        assertThat(database.unjoin("check", "--design", design.toString()).failedWith(2))
                .contains("newer Unjoin");
        assertThat(database.analyze("sales", "--cache", cache.toString()).failedWith(2))
                .contains("newer Unjoin");
        assertThat(cache).hasContent("unjoin-count-cache 2");
    }
}
