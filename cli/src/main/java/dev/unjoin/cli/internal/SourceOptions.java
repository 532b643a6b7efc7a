package dev.unjoin.cli.internal;

import dev.unjoin.model.UnjoinException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** SOURCE: a JDBC URL followed by a table or view. */
final class SourceOptions {
    @Parameters(index = "0", paramLabel = "URL", description = "A JDBC URL or a postgres:// URI.")
    private String location;

    @Parameters(
            index = "1",
            arity = "0..1",
            paramLabel = "TABLE",
            description = "A table or view: name or schema.name.")
    private @Nullable String table;

    @Mixin
    private ConnectionOptions connection;

    ConnectionOptions connection() {
        return connection;
    }

    Source open(boolean readOnly) {
        if (table == null) {
            throw UnjoinException.input("Name a table or view after the URL.");
        }
        return new Source(connection.open(location, readOnly), table, Optional.empty());
    }
}
