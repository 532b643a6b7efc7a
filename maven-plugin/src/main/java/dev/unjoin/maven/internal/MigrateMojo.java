package dev.unjoin.maven.internal;

import dev.unjoin.Design;
import dev.unjoin.MigrationOptions;
import dev.unjoin.MigrationResult;
import dev.unjoin.Unjoin;
import dev.unjoin.model.Options;
import dev.unjoin.model.ScriptLayout;
import java.io.File;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;
import org.jspecify.annotations.Nullable;

/** Writes the migration that splits a table. It does not run it. */
@Mojo(name = "migrate", requiresDependencyResolution = ResolutionScope.TEST, threadSafe = true)
public final class MigrateMojo extends TableMojo {
    /** The folder for the scripts. */
    @Parameter(
            property = "unjoin.migrationDirectory",
            defaultValue = "${project.basedir}/src/main/resources/db/migration")
    private File migrationDirectory;

    /** flyway, liquibase or sql. */
    @Parameter(property = "unjoin.layout", defaultValue = "flyway")
    private String layout;

    /** The schema for the new tables, created if missing. Default: the source's. */
    @Parameter(property = "unjoin.targetSchema")
    private @Nullable String targetSchema;

    /** A design to prove and migrate instead of searching for one. */
    @Parameter(property = "unjoin.design")
    private @Nullable File design;

    /** Drops each entity's prefix from its columns. The view keeps the source's names. */
    @Parameter(property = "unjoin.tidyNames", defaultValue = "false")
    private boolean tidyNames;

    /** Lets the scripts run under a PostgreSQL publication of all tables, or of all in a schema. */
    @Parameter(property = "unjoin.acceptPublications", defaultValue = "false")
    private boolean acceptPublications;

    /** Replaces scripts that are already in the folder. */
    @Parameter(property = "unjoin.force", defaultValue = "false")
    private boolean force;

    @Override
    void run(Unjoin unjoin, Options limits) {
        MigrationOptions how = MigrationOptions.defaults()
                .withFolder(migrationDirectory.toPath())
                .withLayout(choice(ScriptLayout.class, "layout", layout))
                .withForce(force)
                .withTidyNames(tidyNames)
                .withAcceptPublications(acceptPublications);
        how = targetSchema == null ? how : how.withTargetSchema(targetSchema);
        Unjoin configured = unjoin.with(options(limits));
        MigrationResult result = design == null
                ? configured.writeMigration(table(), how)
                : configured.writeMigration(table(), Design.read(design.toPath()), how);
        result.notices().forEach(notice -> log(notice.message(spelling())));
        result.files().forEach(file -> log("Wrote " + file));
    }
}
