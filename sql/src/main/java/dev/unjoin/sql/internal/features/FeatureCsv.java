package dev.unjoin.sql.internal.features;

import dev.unjoin.analyzer.internal.text.Message;
import dev.unjoin.model.ErrorCode;
import dev.unjoin.sql.internal.file.CsvLine;
import dev.unjoin.sql.internal.session.Session;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Runs a feature query and streams its rows to a CSV file, in which a NULL is an empty field without quotes. */
public record FeatureCsv(Session session, FeatureQuery query) {
    private static final int FETCH_SIZE = 200;

    /** The file appears only when it is whole. Gives the number of rows. */
    public long write(Path file) {
        Path unfinished = Path.of(file + "." + UUID.randomUUID() + ".tmp");
        try {
            try {
                Path folder = file.toAbsolutePath().getParent();
                if (folder != null && !Files.isDirectory(folder)) {
                    Files.createDirectories(folder);
                }
                long rows;
                try (Writer out = Files.newBufferedWriter(unfinished)) {
                    rows = run(out);
                }
                Files.move(unfinished, file, StandardCopyOption.REPLACE_EXISTING);
                return rows;
            } finally {
                Files.deleteIfExists(unfinished);
            }
        } catch (IOException | UncheckedIOException failure) {
            throw Message.of("Cannot write " + file + ". Check the folder and its free space.")
                    .failure(ErrorCode.UNWRITABLE_FILE, failure);
        }
    }

    private long run(Writer out) {
        writeLine(out, new ArrayList<>(query.names()));
        return session.withConnection(connection -> {
            try (Statement statement = connection.createStatement()) {
                statement.setFetchSize(FETCH_SIZE);
                return session.meter().run("computing features", query.sql(), statement, () -> {
                    try (ResultSet row = statement.executeQuery(query.sql())) {
                        return copy(row, out);
                    }
                });
            }
        });
    }

    private long copy(ResultSet row, Writer out) throws SQLException {
        long rows = 0;
        for (; row.next(); rows++) {
            session.meter().stopIfEnded();
            session.meter().countFetchedRow();
            List<@Nullable String> fields = new ArrayList<>();
            for (int column = 1; column <= query.names().size(); column++) {
                fields.add(
                        row.getObject(column) instanceof byte[] bytes
                                ? "\\x" + HexFormat.of().formatHex(bytes)
                                : session.dialect().witnessText(row, column));
            }
            writeLine(out, fields);
        }
        return rows;
    }

    private static void writeLine(Writer out, List<@Nullable String> fields) {
        CsvLine line = new CsvLine();
        fields.forEach(line::add);
        try {
            out.write(line.toString());
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
