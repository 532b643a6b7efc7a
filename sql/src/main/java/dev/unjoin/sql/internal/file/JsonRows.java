package dev.unjoin.sql.internal.file;

import dev.unjoin.analyzer.internal.text.Message;
import dev.unjoin.analyzer.internal.text.Option;
import dev.unjoin.analyzer.internal.text.Words;
import dev.unjoin.model.ErrorCode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A row for each JSON object, and a column for each key that any of them has. */
record JsonRows(JsonRecords records, JsonField keys, List<String> columns) implements RowSource {
    private static final int NAMED = 4;

    static JsonRows open(TextFile file, FileHints hints, Consumer<Message> notes) throws IOException {
        JsonRecords records = new JsonRecords(file, hints.skip().orElse(0));
        JsonField keys = new JsonField();
        long[] objects = {0};
        records.read((parser, line) -> {
            objects[0]++;
            keys.seeObject(parser);
            FileLimits.checkColumns(file.path(), keys.keys());
            return true;
        });
        List<Map.Entry<String, JsonField>> columns = new ArrayList<>();
        keys.assignColumns("", hints::keepsText, columns);
        FileLimits.checkColumns(file.path(), columns.size());
        if (columns.isEmpty()) {
            throw FirstRows.empty(file.path(), records.skip());
        }
        if (objects[0] == 1
                && columns.stream().anyMatch(column -> column.getValue().hasArray())) {
            throw Message.of(file.path()
                            + " is one JSON object, not one for each row. Export the array that holds the rows.")
                    .failure(ErrorCode.UNREADABLE_FILE);
        }
        if (!keys.flattened().isEmpty()) {
            notes.accept(Message.of(
                    "Made a column of each key in " + Words.some(keys.flattened(), NAMED)
                            + ". To keep an object as JSON, use ",
                    Option.TEXT,
                    "."));
        }
        List<String> quoted = columns.stream()
                .filter(column -> column.getValue().quotesStrings())
                .map(Map.Entry::getKey)
                .toList();
        if (!quoted.isEmpty()) {
            notes.accept(Message.of("Strings in " + Words.some(quoted, NAMED)
                    + " keep their quotes, to tell them from the other JSON values there."));
        }
        return new JsonRows(
                records, keys, columns.stream().map(Map.Entry::getKey).toList());
    }

    @Override
    public Path path() {
        return records.file().path();
    }

    @Override
    public Optional<List<String>> names() {
        return Optional.of(columns);
    }

    @Override
    public void read(Predicate<Row> visitor) throws IOException {
        records.read((parser, line) -> {
            List<@Nullable String> fields = Arrays.asList(new String[columns.size()]);
            keys.readObject(parser, fields);
            return visitor.test(new Row(line, fields));
        });
    }
}
