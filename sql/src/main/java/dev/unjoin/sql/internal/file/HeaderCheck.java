package dev.unjoin.sql.internal.file;

import dev.unjoin.analyzer.internal.text.Message;
import dev.unjoin.analyzer.internal.text.Option;
import dev.unjoin.model.ErrorCode;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Doubts a header whose cells could be values of the columns below them. */
final class HeaderCheck {
    private HeaderCheck() {}

    static void run(TableProfile profile, Consumer<Message> notes) throws IOException {
        DataRows data = profile.data();
        RowSource source = data.source();
        Row first = data.header().first();
        List<FileColumn> columns = profile.columns();
        List<Integer> typed = IntStream.range(0, columns.size())
                .filter(index -> columns.get(index).isTyped() && Row.isFilled(first.field(index)))
                .filter(index -> !FileColumn.isNullMarker(first.text(index)))
                .boxed()
                .toList();
        if (!data.hasLayout()
                || data.header().rows().size() > 1
                || typed.isEmpty()
                || !typed.stream().allMatch(index -> columns.get(index).couldHold(first.text(index)))) {
            return;
        }
        if (new HeaderEvidence(FirstRows.of(source).rows(), source.storesNumbers()).isSeriesOfYears(first, typed)) {
            notes.accept(Message.of(
                    "Took the years in " + source.place(first.line())
                            + " for column names. If they are data, say so with ",
                    Option.HEADER.setTo(false),
                    "."));
            return;
        }
        Message doubt = Message.of(
                "In " + source.path() + ", " + source.place(first.line())
                        + " looks like data, not like column names. Say which with ",
                Option.HEADER,
                ".");
        // A doubt that rests on another assumption is too weak a ground to refuse the file.
        if (!profile.hasFooter()
                && IntStream.range(0, columns.size()).noneMatch(index -> FileColumn.isNullMarker(first.text(index)))
                && typed.stream().anyMatch(index -> columns.get(index).isPlain())) {
            throw doubt.failure(ErrorCode.UNREADABLE_FILE);
        }
        notes.accept(Message.of(doubt, " It was read as names."));
    }
}
