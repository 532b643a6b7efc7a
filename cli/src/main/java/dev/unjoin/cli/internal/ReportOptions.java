package dev.unjoin.cli.internal;

import dev.unjoin.AnalysisResult;
import dev.unjoin.ReportFile;
import dev.unjoin.model.Options;
import dev.unjoin.model.ReportFormat;
import dev.unjoin.model.UnjoinException;
import java.nio.file.Path;
import java.util.function.Consumer;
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

    /** Adds what the report needs to the options. */
    Options applyTo(Options options) {
        if (showValues && format != ReportFormat.HTML) {
            throw UnjoinException.input("Only --format html shows values. Add it, or drop --show-values.");
        }
        return options.withFindings(format == ReportFormat.HTML).withShowValues(showValues);
    }

    /** Checks the output file now, and gives what reports a result. */
    Consumer<AnalysisResult> reporter() {
        Terminal terminal = UnjoinCommand.terminal(spec);
        if (output == null) {
            return result -> terminal.print(result.render(format));
        }
        ReportFile file = ReportFile.at(output);
        return result -> terminal.wrote(file.write(result.render(format)));
    }
}
