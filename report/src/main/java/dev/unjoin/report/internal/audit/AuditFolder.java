package dev.unjoin.report.internal.audit;

import dev.unjoin.analyzer.internal.audit.Audit;
import dev.unjoin.model.OptionSpelling;
import dev.unjoin.report.internal.OutputFile;
import dev.unjoin.report.internal.html.HtmlReport;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The files that an audit writes. */
public final class AuditFolder {
    public static final String REPORT = "index.html";
    private static final String JSON = "audit.json";
    private static final String CONSTRAINTS = "constraints.sql";

    private AuditFolder() {}

    /** Fails before long work rather than after it. */
    public static void requireWritable(Path folder) {
        Stream.of(REPORT, JSON, CONSTRAINTS).map(folder::resolve).forEach(OutputFile::requireWritable);
    }

    /** Replaces the files of an earlier audit in the folder, and returns their paths. */
    public static List<Path> write(Path folder, Audit audit, OptionSpelling spelling) {
        OutputFile.write(folder.resolve(JSON), AuditJson.render(audit, spelling));
        OutputFile.write(folder.resolve(CONSTRAINTS), audit.constraints());
        OutputFile.write(folder.resolve(REPORT), HtmlReport.render(audit, spelling));
        return Stream.of(REPORT, JSON, CONSTRAINTS).map(folder::resolve).toList();
    }
}
