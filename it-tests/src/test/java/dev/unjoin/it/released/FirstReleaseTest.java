package dev.unjoin.it.released;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.unjoin.Migration;
import dev.unjoin.Unjoin;
import dev.unjoin.it.support.AdapterOnClassPath;
import dev.unjoin.it.support.TestDatabase;
import dev.unjoin.model.Analysis;
import dev.unjoin.model.SuggestedTable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.UUID;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the client of 0.1.0 through the adapter of 0.1.0. */
class FirstReleaseTest {

    private final TestDatabase database = new TestDatabase("jdbc:hsqldb:mem:" + UUID.randomUUID() + ";user=SA")
            .execute(
                    "create table sales (sale_id integer, item_id integer, item_name varchar(20))",
                    "insert into sales select n, mod(n, 20), 'Item ' || mod(n, 20) from unnest(sequence_array(1, 300, 1)) t(n)");
    private final FirstReleaseClient client = new FirstReleaseClient(database.dataSource());

    @TempDir
    private Path folder;

    private AdapterOnClassPath adapter;

    @BeforeEach
    void registerAdapter() throws IOException {
        adapter = new AdapterOnClassPath(FirstReleaseAdapter.class, folder);
    }

    @AfterEach
    void removeAdapter() {
        adapter.close();
    }

    @Test
    void theClientAnalyzesAndMigrates() {
        Analysis analysis = client.analyze("sales", "sale_id");
        Migration migration = client.write(FirstReleaseClient.withTables(analysis, analysis.tables()), folder)
                .orElseThrow();

        assertThat(analysis.engine()).isEqualTo("First release");
        assertThat(analysis.notices()).isEmpty();
        assertThat(analysis.tables()).extracting(SuggestedTable::rows).containsExactly(300L, 20L);
        assertThat(migration.migrateSql()).contains("-- Readers need it.");
        assertThat(migration.notices()).contains("Edited.");
        assertThat(folder.resolve("verify.sql")).hasContent(migration.verifySql());
    }

    @Test
    void theClientIsToldWhenNothingSplits() {
        Analysis analysis = client.analyze("sales", "sale_id");

        assertThat(client.write(
                        FirstReleaseClient.withTables(
                                analysis, analysis.tables().subList(0, 1)),
                        folder))
                .isEmpty();
    }

    @Test
    void theAdaptersRefusalNamesTheCallersOption() {
        assertThatThrownBy(() ->
                        Unjoin.of(database.dataSource()).migration(client.analyze("sales", "sale_id"), "reserved"))
                .hasMessage("That schema is reserved. Choose another withTargetSchema.");
    }

    @Test
    void theClientTellsFailuresApart() {
        FirstReleaseClient stranger =
                new FirstReleaseClient(new TestDatabase(database.url() + ";password=wrong").dataSource());

        assertThat(FirstReleaseClient.exitCode(() -> client.analyze("sales", "item_id")))
                .isEqualTo(1);
        assertThat(FirstReleaseClient.exitCode(() -> client.analyze("absent", "id")))
                .isEqualTo(2);
        assertThat(FirstReleaseClient.exitCode(() -> stranger.analyze("sales", "sale_id")))
                .isEqualTo(3);
    }
}
