package dev.unjoin.sql.internal.file;

import dev.unjoin.analyzer.internal.text.Message;
import dev.unjoin.model.Notice;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;

/**
 * A file's table, however it was saved, as plain UTF-8 CSV that DuckDB reads without guessing.
 *
 * @param types SQL types by column name, in order
 * @param longestRow in characters
 */
record CleanCopy(Map<String, String> types, long rows, long longestRow, FilledGroups groups) {
    /** Whatever is skipped or assumed on the way is told to {@code notices}. */
    static CleanCopy write(Path file, FileHints hints, LongConsumer checkWidth, Consumer<Notice> notices, Path target)
            throws IOException {
        Consumer<Message> notes = note -> notices.accept(note.notice(Notice.Code.FILE_ASSUMPTION));
        try (RowSource source = FileFormats.open(file, hints, notes)) {
            Header header = Header.find(source, hints, notes);
            checkWidth.accept(
                    IntStream.range(0, header.width()).filter(header::covers).count());
            TableProfile profile = TableProfile.of(new DataRows(source, header, hints.nulls()), hints, notes);
            if (hints.header().isEmpty() && hints.headerRows().isEmpty()) {
                HeaderCheck.run(profile, notes);
            }
            List<String> names = header.names(notes);
            List<ColumnType> types = ColumnTypes.of(profile, names, hints);
            ColumnTypes.report(types, names, notes);
            FillDown fillDown = FillDown.plan(profile.blankCells(), names, hints.fillDown(), notices);
            try (Writer clean = Files.newBufferedWriter(target)) {
                return write(profile, names, types, fillDown, clean);
            }
        }
    }

    private static CleanCopy write(
            TableProfile profile, List<String> names, List<ColumnType> types, FillDown fillDown, Writer clean)
            throws IOException {
        DataRows data = profile.data();
        // A trailing delimiter makes a column with neither name nor values.
        int[] kept = IntStream.range(0, names.size())
                .filter(index ->
                        profile.columns().get(index).isFilled() || data.header().covers(index))
                .toArray();
        Map<String, String> sqlTypes = new LinkedHashMap<>();
        IntStream.of(kept)
                .forEach(
                        index -> sqlTypes.put(names.get(index), types.get(index).sql()));
        CsvLine header = new CsvLine();
        sqlTypes.keySet().forEach(header::addQuoted);
        clean.write(header.toString());

        LongSummaryStatistics lengths = new LongSummaryStatistics();
        try {
            data.read(row -> {
                String line = line(fillDown.apply(row), kept, types, profile.quotedEmptyIsNull());
                lengths.accept(line.length());
                try {
                    clean.write(line);
                } catch (IOException failure) {
                    throw new UncheckedIOException(failure);
                }
                return true;
            });
        } catch (UncheckedIOException failure) {
            throw failure.getCause() instanceof CharacterCodingException halfCharacter
                    ? halfCharacter
                    : new IOException("a temporary copy could not be written; is the disk full?", failure);
        }
        return new CleanCopy(
                sqlTypes,
                lengths.getCount(),
                Math.max(header.toString().length(), lengths.getMax()),
                fillDown.groups(names));
    }

    private static String line(Row row, int[] columns, List<ColumnType> types, boolean emptyIsNull) {
        CsvLine line = new CsvLine();
        for (int index : columns) {
            ColumnType type = types.get(index);
            String value = type.read(row.field(index));
            if (type.isText()) {
                line.addQuoted(emptyIsNull && "".equals(value) ? null : value);
            } else {
                line.add(value);
            }
        }
        return line.toString();
    }
}
