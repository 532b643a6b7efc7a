package dev.unjoin.cli.internal;

import dev.unjoin.analyzer.internal.audit.Audit;
import dev.unjoin.model.Analysis;
import dev.unjoin.model.Options;
import dev.unjoin.model.UnjoinException;
import dev.unjoin.report.internal.OutputFile;
import dev.unjoin.report.internal.ReportFormat;
import dev.unjoin.sql.internal.TableAnalyzer;
import dev.unjoin.sql.internal.audit.SchemaAudit;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Where an analysis goes, and in what form. */
final class ReportOptions {
    @Spec(Spec.Target.MIXEE)
    private CommandSpec spec;

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description = "text (default), json, html, mermaid, dot or dbml.")
    private ReportFormat format = ReportFormat.TEXT;

    @Option(
            names = "--output",
            paramLabel = "FILE",
            description = "Write the result here instead of to standard output.")
    private @Nullable Path output;

    @Option(names = "--show-values", description = "With --format html, show a few rows for each finding.")
    private boolean showValues;

    void analyzeAndReport(Source source, Options options) {
        if (showValues && format != ReportFormat.HTML) {
            throw UnjoinException.input("Only --format html shows values. Add it, or drop --show-values.");
        }
        if (output != null) {
            OutputFile.requireWritable(output);
        }
        String report = format == ReportFormat.HTML
                ? format.render(source.<Audit>read(
                        (session, table) -> SchemaAudit.ofTable(session, table, options, showValues)))
                : format.render(source.<Analysis>read(
                        (session, table) -> new TableAnalyzer(session, table, options).analyze()));
        UnjoinCommand.terminal(spec).emit(report, output);
    }
}
