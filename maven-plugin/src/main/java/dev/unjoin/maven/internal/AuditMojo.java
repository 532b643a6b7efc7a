package dev.unjoin.maven.internal;

import dev.unjoin.analyzer.internal.audit.Audit;
import dev.unjoin.report.internal.ReportFormat;
import dev.unjoin.report.internal.audit.AuditFolder;
import dev.unjoin.sql.internal.audit.AuditScope;
import dev.unjoin.sql.internal.audit.SchemaAudit;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;
import org.jspecify.annotations.Nullable;

/** Finds the keys, references, hidden entities and faults in a schema, and writes a report. */
@Mojo(name = "audit", requiresDependencyResolution = ResolutionScope.TEST, threadSafe = true)
public final class AuditMojo extends DatabaseMojo {
    /** The schema to audit. Default: the connection's own. */
    @Parameter(property = "unjoin.schema")
    private @Nullable String schema;

    /** The only tables to audit, as patterns with * and ?. */
    @Parameter(property = "unjoin.tables")
    private List<String> tables = List.of();

    /** Tables to leave out, as patterns with * and ?. */
    @Parameter(property = "unjoin.excludeTables")
    private List<String> excludeTables = List.of();

    /** Shows a few rows for each finding. */
    @Parameter(property = "unjoin.showValues", defaultValue = "false")
    private boolean showValues;

    /** The folder for index.html, audit.json and constraints.sql. */
    @Parameter(property = "unjoin.auditDirectory", defaultValue = "${project.build.directory}/unjoin/audit")
    private File auditDirectory;

    @Override
    void run(Database database) {
        AuditFolder.requireWritable(auditDirectory.toPath());
        Audit audit = SchemaAudit.ofSchema(
                database::read, new AuditScope(schema, tables, excludeTables), database.options(), showValues);
        List<Path> written = AuditFolder.write(auditDirectory.toPath(), audit);
        log(ReportFormat.TEXT.render(audit));
        written.forEach(file -> log("Wrote " + file));
    }
}
