package dev.unjoin.it.library;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.unjoin.AnalysisResult;
import dev.unjoin.AuditOptions;
import dev.unjoin.Cancellation;
import dev.unjoin.ConnectOptions;
import dev.unjoin.DataFile;
import dev.unjoin.Database;
import dev.unjoin.Design;
import dev.unjoin.FeatureOptions;
import dev.unjoin.FeatureResult;
import dev.unjoin.FileOptions;
import dev.unjoin.KeysResult;
import dev.unjoin.Migration;
import dev.unjoin.MigrationOptions;
import dev.unjoin.MigrationResult;
import dev.unjoin.Unjoin;
import dev.unjoin.it.support.Postgres;
import dev.unjoin.it.support.TestDatabase;
import dev.unjoin.model.Analysis;
import dev.unjoin.model.ErrorCode;
import dev.unjoin.model.Notice;
import dev.unjoin.model.Options;
import dev.unjoin.model.Progress;
import dev.unjoin.model.ReportFormat;
import dev.unjoin.model.ScriptLayout;
import dev.unjoin.model.TableDesign;
import dev.unjoin.model.UnjoinException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the commands do, through the library alone. */
class FrontDoorTest {
    private static final TableDesign SALE = new TableDesign("sale", List.of("sale_id"), List.of("item_id"));

    private final TestDatabase database = Postgres.newDatabase()
            .execute(
                    "create table sales as select n as sale_id, n % 20 as item_id, 'Item ' || n % 20 as item_name from generate_series(1, 300) n");
    private final Unjoin unjoin = Unjoin.of(database.dataSource());

    @TempDir
    private Path folder;

    @Test
    void provesMigratesAndAppliesAnEditedDesign() {
        Design design = Design.of(List.of(SALE, new TableDesign("article", List.of("item_id"), List.of("item_name"))));
        MigrationOptions flyway = MigrationOptions.defaults().withFolder(folder).withLayout(ScriptLayout.FLYWAY);

        AnalysisResult proved = unjoin.prove("sales", design);
        MigrationResult result = unjoin.writeMigration(proved, flyway);
        unjoin.apply(result.migration().orElseThrow());

        assertThat(proved.render(ReportFormat.MERMAID)).contains("article");
        assertThat(result.files())
                .contains(folder.resolve("V1__split_sales.sql"))
                .allMatch(Files::exists);
        assertThat(database.value("select count(*) from article")).isEqualTo("20");
    }

    @Test
    void writingAndApplyingShareOneBudget() {
        Analysis analysis = unjoin.analyze("sales");
        Migration migration = unjoin.writeMigration("sales", MigrationOptions.defaults())
                .migration()
                .orElseThrow();
        Unjoin limited =
                unjoin.with(Options.defaults().withMaxStatements(analysis.cost().statements()));
        List<String> sent = new ArrayList<>();

        assertThat(failure(() -> limited.withProgress(onStart(sent::add)).apply(migration))
                        .code())
                .isEqualTo(ErrorCode.BUDGET_EXCEEDED);
        assertThat(sent).isEmpty();
    }

    @Test
    void whereNothingSplitsTheRepairAndTheNoticesRemain() {
        database.execute("update sales set item_name = 'Typo' where sale_id = 1");

        MigrationResult result =
                unjoin.with(Options.defaults().withEpsilon(0.05)).writeMigration("sales", MigrationOptions.defaults());

        assertThat(result.migration()).isEmpty();
        assertThat(result.files()).isEmpty();
        assertThat(result.notices())
                .extracting(Notice::code)
                .contains(Notice.Code.NOTHING_TO_SPLIT, Notice.Code.NEAR_DEPENDENCIES);
        database.execute(result.repairSql().orElseThrow());
        assertThat(database.value("select item_name from sales where sale_id = 1"))
                .isEqualTo("Item 1");
    }

    @Test
    void listsKeysAndComputesFeatures() throws IOException {
        database.execute(
                "update sales set item_name = case item_id when 0 then '' when 1 then null when 2 then 'a,\"b' else item_name end");
        Path csv = folder.resolve("features.csv");

        KeysResult keys = unjoin.keys("sales", List.of(), 5);
        FeatureResult features = unjoin.features(
                "sales",
                FeatureOptions.anchoredAt(List.of("item_id"))
                        .withFunctions(List.of("count"))
                        .withCsv(csv));

        assertThat(keys.keys()).containsExactly(List.of("sale_id"));
        assertThat(failure(() -> keys.render(ReportFormat.DOT)).code()).isEqualTo(ErrorCode.INVALID_OPTION);
        assertThat(features.rowsWritten()).isEqualTo(20);
        assertThat(Files.readAllLines(csv))
                .startsWith(
                        String.join(",", features.columns()), "0,\"\",15", "1,,15", "2,\"a,\"\"b\",15", "3,Item 3,15");
    }

    @Test
    void migratesAFile() throws IOException {
        Path csv = Files.write(
                folder.resolve("sales.csv"),
                Stream.concat(
                                Stream.of("Export", "sale_id;item_id;item_name"),
                                database.rows("select * from sales").stream().map(row -> String.join(";", row)))
                        .toList());
        List<Notice> notices = new ArrayList<>();

        try (DataFile file = DataFile.load(csv, FileOptions.defaults(), notices::add)) {
            Unjoin onFile = Unjoin.ofFile(file);
            Migration migration = onFile.writeMigration(
                            file.table(), MigrationOptions.defaults().withFolder(folder.resolve("split")))
                    .migration()
                    .orElseThrow();

            assertThat(TestDatabase.duckDb(folder)
                            .execute(migration.migrateSql())
                            .value("select count(*) from sales_joined"))
                    .isEqualTo("300");
            assertThat(failure(() -> onFile.apply(migration)).code()).isEqualTo(ErrorCode.UNSUPPORTED);
            assertThat(failure(() -> onFile.writeMigration(file.table(), MigrationOptions.defaults())))
                    .hasMessageContaining("withFolder");
        }
        assertThat(notices)
                .extracting(Notice::toString)
                .containsExactly("FILE_ASSUMPTION: Skipped 1 line above the table. If that is wrong, use withSkip.");
    }

    @Test
    void failuresHaveCodesAndNameTheLibrarysOptions() {
        UnjoinException notAKey = failure(() ->
                unjoin.with(Options.defaults().withKey(List.of("item_id"))).analyze("sales"));
        Design wrong = Design.of(List.of(
                new TableDesign("sale", List.of(), List.of("item_id", "item_name")),
                new TableDesign("item", List.of("item_id"), List.of("sale_id"))));

        assertThat(notAKey.code()).isEqualTo(ErrorCode.KEY_NOT_UNIQUE);
        assertThat(notAKey).hasMessageContaining("Add a column to withKey,");
        assertThat(failure(() -> unjoin.prove("sales", wrong)).code()).isEqualTo(ErrorCode.DESIGN_CONTRADICTED);
        assertThat(failure(() -> unjoin.prove("sales", Design.of(List.of(SALE))))
                        .code())
                .isEqualTo(ErrorCode.INVALID_DESIGN);
        assertThat(failure(() -> unjoin.analyze("absent")).code()).isEqualTo(ErrorCode.NOT_FOUND);
    }

    @Test
    void aNameThatLooksLikeAnOptionStaysAsItIs() {
        database.execute("alter table sales rename item_id to \"--key\"");

        UnjoinException failure = failure(
                () -> unjoin.with(Options.defaults().withKey(List.of("--key"))).analyze("sales"));

        assertThat(failure.getMessage((option, value) -> "[" + option + "]"))
                .startsWith("--key is not a key")
                .contains("Add a column to [key],");
    }

    @Test
    void noticesAndReportsUseTheGivenSpelling() {
        Options options = Options.defaults().withMaxStatements(1).withSpelling((option, value) -> option + "=" + value);

        AnalysisResult result = unjoin.with(options).decompose("sales");

        assertThat(result.notices()).extracting(Notice::code).containsExactly(Notice.Code.PARTIAL_RESULT);
        assertThat(result.notices().get(0).message()).contains("(withMaxStatements(1))");
        assertThat(List.of(ReportFormat.TEXT, ReportFormat.JSON, ReportFormat.HTML))
                .allSatisfy(format -> assertThat(result.render(format)).contains("(max-statements=1)"));
    }

    @Test
    void aUrlThatCannotBeOpenedShowsNoPassword() {
        UnjoinException failure =
                failure(() -> Database.open("jdbc:unknown://ann:hunter2@localhost/shop", ConnectOptions.defaults()));

        assertThat(failure.code()).isEqualTo(ErrorCode.MISSING_DRIVER);
        assertThat(failure).hasMessageContainingAll("ann:***@", "withDrivers").hasNoCause();
    }

    @Test
    void cancellingStopsARunningStatementAndLaterCalls() {
        Cancellation cancellation = new Cancellation();
        CompletableFuture<String> started = new CompletableFuture<>();
        CompletableFuture<Void> cancelled = started.thenRunAsync(() -> {
            while (database.rows(
                            "select 1 from pg_stat_activity where wait_event = 'PgSleep' and datname = current_database()")
                    .isEmpty()) {
                Thread.onSpinWait();
            }
            cancellation.cancel();
        });
        Unjoin cancellable = unjoin.withCancellation(cancellation).withProgress(onStart(started::complete));

        assertThat(failure(() -> cancellable
                        .with(Options.defaults().withWhere("(select pg_sleep(600)) is null"))
                        .analyze("sales")))
                .extracting(UnjoinException::code)
                .isEqualTo(ErrorCode.CANCELLED);
        cancelled.join();
        assertThat(failure(() -> cancellable.audit(AuditOptions.defaults())).code())
                .isEqualTo(ErrorCode.CANCELLED);
        assertThat(unjoin.analyze("sales").tables()).hasSize(2);
    }

    private static Progress onStart(Consumer<String> listener) {
        return new Progress() {
            @Override
            public void started(String purpose) {
                listener.accept(purpose);
            }
        };
    }

    private static UnjoinException failure(Runnable call) {
        return assertThrows(UnjoinException.class, call::run);
    }
}
