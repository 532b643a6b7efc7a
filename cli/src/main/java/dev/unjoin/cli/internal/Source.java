package dev.unjoin.cli.internal;

import dev.unjoin.spi.SourceTable;
import dev.unjoin.sql.internal.catalog.Catalog;
import dev.unjoin.sql.internal.file.LoadedFile;
import dev.unjoin.sql.internal.session.Session;
import java.util.Optional;
import java.util.function.BiFunction;

/**
 * An open database and the table in it that a command works on.
 *
 * @param table as the user typed it
 * @param file present when the database is a temporary one that holds a file
 */
record Source(Database database, String table, Optional<LoadedFile> file) implements AutoCloseable {
    /** Runs work on the table, in one read-only state of the database. */
    <T> T read(BiFunction<Session, SourceTable, T> work) {
        return database.read(session -> work.apply(session, new Catalog(session).table(table)));
    }

    @Override
    public void close() {
        database.close();
        file.ifPresent(LoadedFile::close);
    }
}
