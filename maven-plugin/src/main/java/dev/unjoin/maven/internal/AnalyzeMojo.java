package dev.unjoin.maven.internal;

import dev.unjoin.analyzer.internal.audit.Audit;
import dev.unjoin.model.Analysis;
import dev.unjoin.report.internal.OutputFile;
import dev.unjoin.report.internal.ReportFormat;
import dev.unjoin.sql.internal.TableAnalyzer;
import dev.unjoin.sql.internal.audit.SchemaAudit;
import java.io.File;
import java.nio.file.Path;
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

    @Parameter(defaultValue = "${project.build.directory}/unjoin", readonly = true)
    private File buildFolder;

    @Override
    void run(Database database) {
        ReportFormat chosen = choice(ReportFormat.class, "format", format);
        Path file = Objects.requireNonNullElse(
                        outputFile, new File(buildFolder, "design." + format.toLowerCase(Locale.ROOT)))
                .toPath();
        OutputFile.requireWritable(file);
        if (chosen == ReportFormat.HTML) {
            Audit audit =
                    database.read(session -> SchemaAudit.ofTable(session, table(session), options(database), false));
            OutputFile.write(file, chosen.render(audit));
        } else {
            Analysis analysis =
                    database.read(session -> new TableAnalyzer(session, table(session), options(database)).analyze());
            log(ReportFormat.TEXT.render(analysis));
            OutputFile.write(file, chosen.render(analysis));
        }
        log("Wrote " + file);
    }
}
