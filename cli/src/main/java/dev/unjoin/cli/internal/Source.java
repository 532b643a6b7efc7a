package dev.unjoin.cli.internal;

import dev.unjoin.spi.SourceTable;
import dev.unjoin.sql.internal.catalog.Catalog;
import dev.unjoin.sql.internal.session.Session;
import java.util.Optional;
import java.util.function.BiFunction;

/**
 * An open database and the table in it that a command works on.
 *
 * @param table as the user typed it
 * @param loadSql for a file, the DuckDB statements that create the table from it
 */
record Source(Database database, String table, Optional<String> loadSql) implements AutoCloseable {
    /** Runs work on the table, in one read-only state of the database. */
    <T> T read(BiFunction<Session, SourceTable, T> work) {
        return database.read(session -> work.apply(session, new Catalog(session).table(table)));
    }

    @Override
    public void close() {
        database.close();
    }
}
