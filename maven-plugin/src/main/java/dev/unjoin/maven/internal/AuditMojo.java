package dev.unjoin.maven.internal;

import dev.unjoin.AuditOptions;
import dev.unjoin.AuditResult;
import dev.unjoin.OptionText;
import dev.unjoin.Unjoin;
import dev.unjoin.model.Options;
import dev.unjoin.model.ReportFormat;
import java.io.File;
import java.util.List;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;
import org.jspecify.annotations.Nullable;

/** Finds the keys, references, hidden entities and faults in a schema, and writes a report. */
@Mojo(name = "audit", requiresDependencyResolution = ResolutionScope.TEST, threadSafe = true)
public final class AuditMojo extends DatabaseMojo {
    /** The schemas to audit together, separated by commas. Default: the connection's own. */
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
    void run(Unjoin unjoin, Options limits) {
        AuditOptions what = AuditOptions.defaults()
                .withSchemas(schema == null ? List.of() : OptionText.names(schema))
                .withTables(tables)
                .withExcludeTables(excludeTables)
                .withFolder(auditDirectory.toPath());
        AuditResult audit = unjoin.with(limits.withShowValues(showValues)).audit(what);
        log(audit.render(ReportFormat.TEXT));
        audit.files().forEach(file -> log("Wrote " + file));
    }
}
