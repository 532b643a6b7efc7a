package dev.unjoin.it.migrate;

import static dev.unjoin.it.migrate.Rehearsal.SALES;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import liquibase.Liquibase;
import liquibase.database.jvm.JdbcConnection;
import liquibase.resource.DirectoryResourceAccessor;
import org.flywaydb.core.Flyway;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The real Flyway and Liquibase apply what is written for them. */
class ToolLayoutsTest {
    @TempDir
    Path temporary;

    private Rehearsal rehearsal;
    private List<String> content;

    @BeforeEach
    void createSource() throws IOException {
        rehearsal = Rehearsal.On.POSTGRESQL.with(
                temporary,
                SALES,
                "update sales set customer_city = 'Typo' where sale_id = 7",
                "alter table sales rename customer_name to \"customer ${name}; <b> & ]]> ?\n--changeset a:b $$\"");
        content = rehearsal.content("sales");
        Files.createDirectories(rehearsal.folder().resolve("older"));
    }

    @Test
    void flywayTakesTheNextVersionAndCutsOverOnlyWhenTold() throws IOException {
        Files.writeString(rehearsal.folder().resolve("V9__first.sql"), "select 1;");
        Files.writeString(rehearsal.folder().resolve("older/V10.2__second.sql"), "select 2;");
        rehearsal
                .migrate("sales", "--layout", "flyway", "--target-schema", "split")
                .succeeded();
        assertThat(rehearsal.files())
                .contains("V11__split_sales.sql", "U11__split_sales.sql", "repair_sales.sql.review");
        Flyway flyway = Flyway.configure()
                .dataSource(rehearsal.database().url(), null, null)
                .locations("filesystem:" + rehearsal.folder())
                .baselineOnMigrate(true)
                .load();

        assertThat(flyway.migrate().targetSchemaVersion).isEqualTo("11");
        assertThat(rehearsal.content("split.sales")).isEqualTo(content);
        assertThat(rehearsal.objects()).contains("sales");

        activate("V12__cut_over_sales.sql");
        assertThat(flyway.migrate().targetSchemaVersion).isEqualTo("12");
        assertThat(rehearsal.objects()).contains("sales_backup");
        assertThat(rehearsal.content("sales")).isEqualTo(content);

        // Flyway's free edition does not run undo migrations.
        rehearsal.database().execute("begin", rehearsal.text("U11__split_sales.sql"), "commit");
        assertThat(rehearsal.objects()).containsExactly("flyway_schema_history", "sales");
    }

    @Test
    void liquibaseAppliesAndRollsBack() throws Exception {
        Files.writeString(rehearsal.folder().resolve("007-first.yaml"), "databaseChangeLog: []");
        Files.writeString(temporary.resolve("master.yaml"), "databaseChangeLog:\n- includeAll:\n    path: scripts/\n");
        rehearsal
                .migrate("sales", "--layout", "liquibase", "--target-schema", "split")
                .succeeded();
        assertThat(rehearsal.files()).contains("008-split-sales.xml", "repair-sales.sql.review");

        try (Liquibase liquibase = liquibase()) {
            liquibase.update();
        }
        assertThat(rehearsal.content("split.sales")).isEqualTo(content);
        assertThat(rehearsal.objects()).contains("sales");

        activate("009-cut-over-sales.xml");
        try (Liquibase liquibase = liquibase()) {
            liquibase.update();
        }
        assertThat(rehearsal.objects()).contains("sales_backup");
        assertThat(rehearsal.content("sales")).isEqualTo(content);

        try (Liquibase liquibase = liquibase()) {
            liquibase.rollback(2, "");
        }
        assertThat(rehearsal.objects()).containsExactly("databasechangelog", "databasechangeloglock", "sales");
        assertThat(rehearsal.content("sales")).isEqualTo(content);
    }

    private Liquibase liquibase() throws Exception {
        System.setProperty("liquibase.analytics.enabled", "false");
        return new Liquibase(
                "master.yaml",
                new DirectoryResourceAccessor(temporary),
                new JdbcConnection(rehearsal.database().connect()));
    }

    private void activate(String file) throws IOException {
        Files.move(
                rehearsal.folder().resolve(file + ".pending"),
                rehearsal.folder().resolve(file));
    }
}
