package dev.unjoin.maven.internal;

import dev.unjoin.report.internal.DesignFile;
import dev.unjoin.sql.internal.migration.Migrator;
import dev.unjoin.sql.internal.migration.ScriptFolder;
import dev.unjoin.sql.internal.migration.ScriptLayout;
import dev.unjoin.sql.internal.migration.Scripts;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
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

    /** Replaces scripts that are already in the folder. */
    @Parameter(property = "unjoin.force", defaultValue = "false")
    private boolean force;

    @Override
    void run(Database database) {
        ScriptFolder folder =
                new ScriptFolder(migrationDirectory.toPath(), choice(ScriptLayout.class, "layout", layout), force);
        folder.requireUsable();
        Optional<DesignFile> saved = Optional.ofNullable(design).map(file -> DesignFile.read(file.toPath()));
        Scripts scripts = database.read(session -> {
            Migrator migrator = new Migrator(
                    session, table(session), options(database), Optional.ofNullable(targetSchema), Optional.empty());
            return saved.map(file -> migrator.plan(file.tables(), file.excludedColumns()))
                    .orElseGet(migrator::analyzeAndPlan);
        });
        List<Path> written = folder.write(scripts);
        scripts.notices().forEach(this::log);
        written.forEach(file -> log("Wrote " + file));
    }
}
