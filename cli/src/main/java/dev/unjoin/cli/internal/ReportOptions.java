package dev.unjoin.cli.internal;

import dev.unjoin.model.Analysis;
import dev.unjoin.model.Options;
import dev.unjoin.report.internal.OutputFile;
import dev.unjoin.report.internal.ReportFormat;
import dev.unjoin.sql.internal.TableInquiry;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Where an analysis goes, and in what form. */
final class ReportOptions {
    @Spec(Spec.Target.MIXEE)
    private CommandSpec spec;

    @Option(names = "--format", paramLabel = "FORMAT", description = "text (default) or json.")
    private ReportFormat format = ReportFormat.TEXT;

    @Option(
            names = "--output",
            paramLabel = "FILE",
            description = "Write the result here instead of to standard output.")
    private @Nullable Path output;

    void analyzeAndReport(Source source, Options options) {
        if (output != null) {
            OutputFile.requireWritable(output);
        }
        Analysis analysis = source.read((session, table) -> new TableInquiry(session, table, options).analyze());
        UnjoinCommand.terminal(spec).emit(format.render(analysis), output);
    }
}
