package dev.unjoin.maven.internal;

import dev.unjoin.AnalysisResult;
import dev.unjoin.ReportFile;
import dev.unjoin.Unjoin;
import dev.unjoin.model.Options;
import dev.unjoin.model.ReportFormat;
import java.io.File;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;
import org.jspecify.annotations.Nullable;

/** Finds and proves the tables hidden in a table, logs them, and writes them to a file. */
@Mojo(name = "analyze", requiresDependencyResolution = ResolutionScope.TEST, threadSafe = true)
public final class AnalyzeMojo extends TableMojo {
    /** The file's format: json, text, html, mermaid, dot or dbml. */
    @Parameter(property = "unjoin.format", defaultValue = "json")
    private String format;

    /** The file to write. Default: target/unjoin/design.FORMAT. */
    @Parameter(property = "unjoin.outputFile")
    private @Nullable File outputFile;

    /** Tables and columns whose signals are shown. */
    @Parameter(property = "unjoin.explain")
    private List<String> explain = List.of();

    @Parameter(defaultValue = "${project.build.directory}/unjoin", readonly = true)
    private File buildFolder;

    @Override
    void run(Unjoin unjoin, Options limits) {

        ReportFormat chosen = choice(ReportFormat.class, "format", format);
        ReportFile file = ReportFile.at(Objects.requireNonNullElse(
                        outputFile, new File(buildFolder, "design." + format.toLowerCase(Locale.ROOT)))
                .toPath());
        boolean html = chosen == ReportFormat.HTML;
        Options options = options(limits).withFindings(html);
        AnalysisResult result = unjoin.with(explain.isEmpty() ? options : options.withExplain(explain))
                .decompose(table());
        if (!html) {
            log(result.render(ReportFormat.TEXT));
        }
        log("Wrote " + file.write(result.render(chosen)));
    }
}
