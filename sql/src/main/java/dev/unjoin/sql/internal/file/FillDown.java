package dev.unjoin.sql.internal.file;

import dev.unjoin.analyzer.internal.text.Message;
import dev.unjoin.analyzer.internal.text.Option;
import dev.unjoin.analyzer.internal.text.Words;
import dev.unjoin.model.Notice;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Copies values from the first row of a group into the rows below it, and never into another group. Single use. */
final class FillDown {
    private final Map<Integer, Integer> keyByColumn;
    private final Map<Integer, @Nullable String> carried = new HashMap<>();
    private Row previous = new Row(0, List.of());

    private FillDown(Map<Integer, Integer> keyByColumn) {
        this.keyByColumn = keyByColumn;
    }

    /** Fills only where the user asks for it. Where nothing was said, it tells of the columns that it would fill. */
    static FillDown plan(BlankCells blanks, List<String> names, Optional<Boolean> wanted, Consumer<Notice> notices) {
        boolean asked = wanted.orElse(false);
        Map<Integer, Integer> keyByColumn = blanks.keyByColumn();
        String columns =
                Words.some(keyByColumn.keySet().stream().map(names::get).toList(), 6);
        // A key that is blank itself says nothing of where its groups start.
        String keys = keyByColumn.values().stream().anyMatch(keyByColumn::containsKey)
                ? "group"
                : keyByColumn.values().stream().distinct().map(names::get).collect(Collectors.joining(" or "));
        if (asked) {
            String text = keyByColumn.isEmpty()
                    ? "Filled nothing down: no column is filled only in the first row of each group of rows."
                    : "Filled " + columns + " down from the first row of each " + keys + ".";
            notices.accept(Message.of(text).notice(Notice.Code.FILE_ASSUMPTION));
        } else if (wanted.isEmpty() && !keyByColumn.isEmpty()) {
            notices.accept(Message.of(
                            "Only the first row of each " + keys + " has a value for " + columns
                                    + ". If the blank cells below it mean the same, use ",
                            Option.FILL_DOWN,
                            ".")
                    .notice(Notice.Code.FIRST_ROW_ONLY));
        }
        return new FillDown(asked ? keyByColumn : Map.of());
    }

    boolean isIdle() {
        return keyByColumn.isEmpty();
    }

    /** The keys that other columns are filled under. */
    FilledGroups groups(List<String> names) {
        Map<String, String> filled = new LinkedHashMap<>();
        keyByColumn.forEach((column, key) -> {
            if (!column.equals(key)) {
                filled.putIfAbsent(names.get(key), names.get(column));
            }
        });
        return new FilledGroups(filled);
    }

    static boolean startsGroup(Row row, Row previous, int key) {
        String value = row.field(key);
        return value != null && Row.isFilled(value) && !value.equals(previous.field(key));
    }

    Row apply(Row row) {
        if (keyByColumn.isEmpty()) {
            return row;
        }
        List<@Nullable String> fields = new ArrayList<>(row.fields());
        keyByColumn.forEach((column, key) -> {
            if (startsGroup(row, previous, key)) {
                carried.put(column, row.field(column));
            } else if (!Row.isFilled(row.field(column))) {
                fields.addAll(Collections.nCopies(Math.max(0, column + 1 - fields.size()), null));
                fields.set(column, carried.get(column));
            }
        });
        previous = row;
        return new Row(row.line(), fields);
    }
}
