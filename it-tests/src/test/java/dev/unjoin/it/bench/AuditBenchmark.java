package dev.unjoin.it.bench;

import dev.unjoin.it.audit.AuditRun;
import dev.unjoin.it.audit.GeneratedSchema;
import dev.unjoin.it.support.Cli;
import dev.unjoin.it.support.TestDatabase;
import java.nio.file.Path;
import java.util.List;

/** {@code bench/run audit}: 200 generated tables of 10,000 rows, audited by the whole process with a small heap. */
public final class AuditBenchmark {
    private static final int TABLES = 200;
    private static final int ROWS = 10_000;

    private AuditBenchmark() {}

    public static void main(String[] arguments) throws Exception {
        TestDatabase database = Bench.postgres();
        List<String> truths = GeneratedSchema.create(database, "generated", TABLES, ROWS);
        Path folder = Cli.root().resolve("it-tests/target/audit-benchmark");
        // The launcher builds when it must, which is no part of the time.
        Bench.unjoin("--version").result().succeeded();
        Bench.Run run = Bench.unjoin("audit", database.url(), "--schema", "generated", "--output", folder.toString());
        AuditRun audit = new AuditRun(database, folder, run.result().succeeded());
        List<String> found = audit.references();
        long hits = found.stream().filter(truths::contains).count();
        Bench.header("Tables", "Rows each", "True references", "Found", "False", "Findings", "Statements", "Seconds");
        Bench.row(
                audit.json().get("tables").size(),
                ROWS,
                truths.size(),
                hits,
                found.size() - hits,
                audit.json().get("findings").size(),
                audit.json().at("/cost/statements"),
                Bench.decimals(run.seconds(), 1));
    }
}
