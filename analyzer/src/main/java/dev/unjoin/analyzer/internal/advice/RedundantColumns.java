package dev.unjoin.analyzer.internal.advice;

import dev.unjoin.analyzer.internal.evidence.Evidence;
import dev.unjoin.analyzer.internal.relation.TableMetadata;
import dev.unjoin.analyzer.internal.text.Message;
import dev.unjoin.analyzer.internal.text.Words;
import dev.unjoin.model.Column;
import dev.unjoin.model.Notice;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Points out the columns that hold nothing of their own. They stay in the design, since a migration loses nothing. */
public final class RedundantColumns {
    private static final int NAMED = 6;

    private RedundantColumns() {}

    public static List<Notice> of(Evidence evidence) {
        TableMetadata metadata = evidence.metadata();
        List<String> empty = metadata.names(
                metadata.all().filter(column -> evidence.traits(column).nullShare() == 1));
        List<String> copies = evidence.varying(metadata.all()).toList().stream()
                .flatMap(column -> copy(evidence, column).stream())
                .toList();
        String rows = evidence.data().rows() < evidence.tableRows() ? "every sampled row" : "every row";
        List<String> texts = new ArrayList<>();
        if (!copies.isEmpty()) {
            texts.add(Words.count(copies.size(), "copied column") + ", equal in " + rows + ": "
                    + Words.some(copies, NAMED) + ".");
        }
        if (!empty.isEmpty()) {
            texts.add(Words.count(empty.size(), "empty column") + ": " + Words.some(empty, NAMED) + ".");
        }
        return texts.stream()
                .map(text -> Message.of(text).notice(Notice.Code.REDUNDANT_COLUMNS))
                .toList();
    }

    private static Optional<String> copy(Evidence evidence, int column) {
        List<Column> columns = evidence.metadata().columns();
        return IntStream.range(0, column)
                .filter(earlier -> evidence.traits(earlier).isCopyOf(evidence.traits(column)))
                .mapToObj(earlier -> columns.get(column).name() + " = "
                        + columns.get(earlier).name())
                .findFirst();
    }
}
