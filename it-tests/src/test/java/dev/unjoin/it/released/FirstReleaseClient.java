package dev.unjoin.it.released;

import dev.unjoin.Migration;
import dev.unjoin.Unjoin;
import dev.unjoin.model.Analysis;
import dev.unjoin.model.Options;
import dev.unjoin.model.SuggestedTable;
import dev.unjoin.model.UnjoinException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import javax.sql.DataSource;

/** A program written against 0.1.0. Never change it: users have programs like it. */
record FirstReleaseClient(DataSource dataSource) {
    Analysis analyze(String table, String key) {
        Options options = Options.defaults()
                .withKey(List.of(key))
                .withMethod(Options.Method.COMPLETE)
                .withSampleRows(1000)
                .withMaxTime(Duration.ofMinutes(5));
        return Optional.of(dataSource)
                .map(Unjoin::of)
                .orElseThrow()
                .with(options)
                .analyze(table);
    }

    /** Builds an analysis of its own, which was the way to migrate an edited design. */
    static Analysis withTables(Analysis found, List<SuggestedTable> tables) {
        return new Analysis(
                found.source(),
                found.engine(),
                found.filter(),
                found.rows(),
                found.columns(),
                found.excludedColumns(),
                found.tree(),
                tables,
                found.furtherOptions(),
                found.nearDependencies(),
                found.partial(),
                List.of("Edited."),
                found.ddl(),
                found.cost());
    }

    Optional<Migration> write(Analysis analysis, Path folder) {
        Optional<Migration> migration = Unjoin.of(dataSource).migration(analysis);
        migration.ifPresent(scripts -> scripts.writeTo(folder));
        return migration;
    }

    /** The switch has no default, so a new kind would break it. */
    static int exitCode(Runnable work) {
        try {
            work.run();
            return 0;
        } catch (UnjoinException failure) {
            return switch (failure.kind()) {
                case CHECK_FAILED -> 1;
                case INPUT -> 2;
                case DATABASE -> 3;
            };
        }
    }
}
