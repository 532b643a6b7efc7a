package dev.unjoin.maven.internal;

import dev.unjoin.CheckResult;
import dev.unjoin.ReportFile;
import dev.unjoin.Unjoin;
import dev.unjoin.model.Options;
import java.io.File;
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
    void run(Unjoin unjoin, Options limits) {
        ReportFile junit = ReportFile.at(junitFile.toPath());
        CheckResult result = unjoin.with(limits.withShowValues(showValues)).check(design.toPath());
        result.notices().forEach(notice -> log(notice.message(spelling())));
        log(result.text());
        junit.write(result.junitXml());
        result.requirePassed();
    }
}
