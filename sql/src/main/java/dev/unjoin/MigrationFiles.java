package dev.unjoin;

import dev.unjoin.analyzer.internal.text.Message;
import dev.unjoin.analyzer.internal.text.Option;
import dev.unjoin.model.ErrorCode;
import dev.unjoin.sql.internal.file.LoadedFile;
import dev.unjoin.sql.internal.migration.ScriptFolder;
import dev.unjoin.sql.internal.migration.Scripts;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Where one migration's files go: its scripts, and for a data file the clean copy that they load. */
record MigrationFiles(MigrationOptions options, Optional<LoadedFile> source) {
    /** Fails before long work rather than after it. */
    MigrationFiles {
        options.requireWritable();
        if (source.isPresent()) {
            ScriptFolder folder = options.folder()
                    .orElseThrow(() -> Message.of(
                                    "The migration of a file needs a folder for the data that it loads. Name one with ",
                                    Option.OUTPUT,
                                    ".")
                            .failure(ErrorCode.INVALID_OPTION));
            source.get().requireRoomForCopy(folder.folder(), folder.force());
        }
    }

    /** Statements that create the source from its file. */
    Optional<String> loadSql() {
        return source.map(file -> file.loadSql(options.folder().orElseThrow().folder()));
    }

    List<Path> write(Scripts scripts) {
        List<Path> written = new ArrayList<>();
        options.folder().ifPresent(folder -> {
            written.addAll(folder.write(scripts));
            if (scripts.split().isPresent()) {
                source.flatMap(file -> file.keepCopy(folder.folder())).ifPresent(written::add);
            }
        });
        return written;
    }
}
