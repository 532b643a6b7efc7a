package dev.unjoin.it.migrate;

import static dev.unjoin.it.migrate.Rehearsal.SALES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.unjoin.Migration;
import dev.unjoin.Unjoin;
import dev.unjoin.it.support.Cli;
import dev.unjoin.model.Analysis;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MigrateCommandTest {
    private static final String TYPO = "update sales set customer_name = 'Custmer' where sale_id = 7";

    @TempDir
    Path temporary;

    private Rehearsal with(String... statements) {
        return Rehearsal.On.DUCKDB.with(temporary, statements);
    }

    @Test
    void withoutApplyNothingIsWrittenToTheDatabase() {
        Rehearsal rehearsal = with(SALES).after();
        assertThat(rehearsal.files()).containsExactly("cutover.sql", "migrate.sql", "rollback.sql", "verify.sql");
        assertThat(rehearsal.objects()).containsExactly("sales");
    }

    @Test
    void nothingToSplitGivesAMessageAndNoScripts() {
        Rehearsal rehearsal = with("create table plain as select n, n * 7 % 11 as m from range(50) r(n)");
        assertThat(rehearsal.migrate("plain", "--apply").succeeded().out()).contains("Nothing to split");
        assertThat(rehearsal.folder()).doesNotExist();
    }

    @Test
    void noFileIsReplacedWithoutForceAndNoneOfAnEarlierMigrationStaysWithIt() throws IOException {
        Rehearsal rehearsal = with(SALES);
        Files.writeString(Files.createDirectories(rehearsal.folder()).resolve("repair.sql"), "mine");
        assertThat(rehearsal.migrate("sales").failedWith(2)).contains("repair.sql exists", "--force");
        assertThat(rehearsal.files()).containsExactly("repair.sql");
        rehearsal.migrate("sales", "--force").succeeded();
        assertThat(rehearsal.files()).containsExactly("cutover.sql", "migrate.sql", "rollback.sql", "verify.sql");
    }

    @Test
    void anEditedDesignIsProvedAndMigrated() throws IOException {
        Rehearsal rehearsal = with(SALES);
        String saved = rehearsal
                .database()
                .analyze("sales", "--exclude", "quantity")
                .succeeded()
                .out();
        Path file = Files.writeString(temporary.resolve("saved.json"), saved.replace("\"customer\"", "\"client\""));
        rehearsal.migrate("sales", "--design", file.toString(), "--apply").succeeded();
        assertThat(rehearsal.objects()).contains("client");
        assertThat(rehearsal.content("sales_joined")).isEqualTo(rehearsal.content("sales"));
    }

    @Test
    void aDesignThatIsFalseOrLosesAColumnIsRefused() {
        Rehearsal rehearsal = with(SALES);
        String wrong = rehearsal.design(
                "sale:sale_id->customer_id", "customer:customer_id->customer_name,customer_city,quantity");
        assertThat(rehearsal.migrate("sales", "--design", wrong).failedWith(1)).contains("does not determine quantity");
        String lossy =
                rehearsal.design("sale:sale_id->customer_id", "customer:customer_id->customer_name,customer_city");
        assertThat(rehearsal.migrate("sales", "--design", lossy).failedWith(2)).contains("leaves out quantity");
        assertThat(rehearsal
                        .migrate("sales", "--design", lossy, "--where", "true")
                        .failedWith(2))
                .contains("no effect");
        assertThat(rehearsal.files()).isEmpty();
    }

    @Test
    void aNarrowedAnalysisStillMigratesEveryRowAndColumnOrRefuses() {
        Rehearsal rehearsal = with(SALES);
        rehearsal
                .migrate("sales", "--where", "sale_id > 100", "--exclude", "customer_city", "--apply")
                .succeeded();
        assertThat(rehearsal.content("sales_joined")).isEqualTo(rehearsal.content("sales"));
        rehearsal.run("rollback").database().execute(TYPO);
        assertThat(rehearsal
                        .migrate("sales", "--where", "sale_id > 100", "--force")
                        .failedWith(1))
                .contains("covers every row");
    }

    @ParameterizedTest
    @CsvSource({"POSTGRESQL, 0", "POSTGRESQL, 0.05", "DUCKDB, 0", "DUCKDB, 0.05"})
    void aNearDependencyIsNotSplitAndItsRepairIsOnlyProposed(Rehearsal.On engine, String epsilon) {
        Rehearsal rehearsal = engine.with(temporary, SALES);
        List<String> clean = rehearsal.content("sales");
        rehearsal.database().execute(TYPO, "update sales set customer_name = null where sale_id = 8");
        List<String> dirty = rehearsal.content("sales");
        rehearsal.migrate("sales", "--epsilon", epsilon, "--apply").succeeded();
        assertThat(rehearsal.content("sales")).isEqualTo(dirty).isEqualTo(rehearsal.content("sales_joined"));
        assertThat(rehearsal.content("customer")).noneMatch(line -> line.contains("customer_name"));
        assertThat(rehearsal.run("repair").content("sales")).isEqualTo(clean);
    }

    @Test
    void aTableThatOnlyNearlySplitsGetsARepairWhenEpsilonAsksForOne() {
        Rehearsal rehearsal = with(SALES, TYPO, "update sales set customer_city = 'Typo' where sale_id = 9");
        assertThat(rehearsal.migrate("sales").succeeded().out()).contains("Nothing to split");
        assertThat(rehearsal.files()).isEmpty();
        rehearsal.migrate("sales", "--epsilon", "0.05").succeeded();
        assertThat(rehearsal.files()).containsExactly("repair.sql");
        rehearsal.run("repair").migrate("sales", "--force", "--apply").succeeded();
        assertThat(rehearsal.objects()).contains("customer");
    }

    @Test
    void anyBudgetGivesALosslessMigrationOrARefusal() {
        Rehearsal rehearsal = with(SALES, "alter table sales alter customer_id type varchar");
        Set<Integer> exitCodes = new TreeSet<>();
        for (int statements = 1; statements <= 8; statements++) {
            Cli run = rehearsal.migrate("sales", "--force", "--max-statements", String.valueOf(statements));
            exitCodes.add(run.exitCode());
            if (run.exitCode() == 0) {
                assertThat(rehearsal.run("migrate").content("sales_joined")).isEqualTo(rehearsal.content("sales"));
                rehearsal.run("rollback");
            } else {
                assertThat(run.failedWith(2)).contains("budget");
            }
        }
        assertThat(exitCodes).containsExactly(0, 2);
    }

    @Test
    void aFilesMigrationLoadsAndSplitsItInAnEmptyDatabase() throws IOException {
        String lines = IntStream.rangeClosed(1, 300)
                .mapToObj(n -> n + ",00" + n % 20 + ",Müller " + n % 20 + ",City " + n % 20 % 7)
                .collect(Collectors.joining("\n", "sale_id,customer_id,customer_name,customer_city\n", "\n"));
        String file = Files.writeString(temporary.resolve("sales.csv"), lines, Charset.forName("windows-1252"))
                .toString();
        Rehearsal empty = with();
        String folder = empty.folder().toString();
        assertThat(Cli.run("migrate", file, "--output", folder, "--apply").failedWith(2))
                .contains("the source is a file");
        Cli.run("migrate", file, "--output", folder).succeeded();
        assertThat(empty.run("migrate", "verify").content("sales_joined"))
                .contains("[<27>, <007>, <Müller 7>, <City 0>]");
        assertThat(empty.database().value("select count(*) from customer")).isEqualTo("20");
        assertThat(empty.text("migrate.sql")).contains("customer_name VARCHAR not null");
        assertThat(empty.run("cutover", "rollback").objects()).containsExactly("sales");
    }

    @Test
    void wrongTargetsAreRefused() {
        Rehearsal rehearsal = with(SALES, "create schema taken; create table taken.sales (n int)");
        assertThat(rehearsal.migrate("sales", "--target-schema", "taken").failedWith(2))
                .contains("taken.sales exists");
        assertThat(rehearsal.migrate("sales", "--target-schema", "a.b").failedWith(2))
                .contains("one name");
        String database = rehearsal.database().value("select current_database()");
        assertThat(rehearsal.migrate("sales", "--target-schema", database).failedWith(2))
                .contains("database of that name");
        assertThat(rehearsal.migrate("sales", "--layout", "flyway", "--apply").failedWith(2))
                .contains("let flyway");
        assertThat(rehearsal.files()).isEmpty();
    }

    @Test
    void theLibraryGivesTheSameScripts() {
        Rehearsal rehearsal = with(SALES);
        rehearsal.migrate("sales").succeeded();
        Unjoin unjoin = Unjoin.of(rehearsal.database().dataSource());
        Analysis analysis = unjoin.analyze("sales");
        Migration migration = unjoin.migration(analysis).orElseThrow();
        assertThat(List.of(
                        migration.migrateSql(),
                        migration.verifySql(),
                        migration.cutoverSql().orElseThrow(),
                        migration.rollbackSql()))
                .isEqualTo(Stream.of("migrate.sql", "verify.sql", "cutover.sql", "rollback.sql")
                        .map(rehearsal::text)
                        .toList());
        assertThatThrownBy(() -> migration.writeTo(rehearsal.folder())).hasMessageContaining("exists");
        rehearsal.database().execute(TYPO);
        assertThatThrownBy(() -> unjoin.migration(analysis, "split")).hasMessageContaining("contradicts");
    }
}
