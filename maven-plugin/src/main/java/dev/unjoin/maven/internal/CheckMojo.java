package dev.unjoin.maven.internal;

import dev.unjoin.analyzer.internal.audit.Verdict;
import dev.unjoin.model.Cost;
import dev.unjoin.report.internal.OutputFile;
import dev.unjoin.report.internal.audit.CheckReport;
import dev.unjoin.report.internal.audit.SavedClaims;
import dev.unjoin.sql.internal.audit.ClaimChecker;
import java.io.File;
import java.util.List;
import java.util.Optional;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;

/** Proves a saved design or audit again on today's data, and fails the build with the violations. */
@Mojo(
        name = "check",
        defaultPhase = LifecyclePhase.VERIFY,
        requiresDependencyResolution = ResolutionScope.TEST,
        threadSafe = true)
public final class CheckMojo extends DatabaseMojo {
    /** The JSON of the analyze goal, or an audit.json. */
    @Parameter(property = "unjoin.design", defaultValue = "${project.build.directory}/unjoin/design.json")
    private File design;

    /** The JUnit XML file to write. */
    @Parameter(property = "unjoin.junitFile", defaultValue = "${project.build.directory}/unjoin/TEST-unjoin-check.xml")
    private File junitFile;

    /** Shows a few rows for each violation. */
    @Parameter(property = "unjoin.showValues", defaultValue = "false")
    private boolean showValues;

    @Override
    void run(Database database) {
        OutputFile.requireWritable(junitFile.toPath());
        List<Verdict> verdicts =
                new ClaimChecker(database::read, showValues).check(SavedClaims.read(design.toPath(), Optional.empty()));
        Cost cost = database.meter().cost();
        log(CheckReport.text(verdicts, cost));
        OutputFile.write(junitFile.toPath(), CheckReport.junit(verdicts, cost));
        Verdict.requirePassed(verdicts);
    }
}
