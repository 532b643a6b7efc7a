package dev.unjoin.dialects.internal.duckdb;

import dev.unjoin.sql.internal.count.RowPacking;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.jooq.Field;
import org.jooq.impl.DSL;
import org.jspecify.annotations.Nullable;

/** Each text follows its length in bytes and a colon. NULL is the colon alone. */
final class DuckDbRowPacking implements RowPacking {
    /** Texts of two collations cannot be joined. */
    @Override
    public Field<?> pack(List<Field<?>> texts) {
        return DSL.field(
                "encode(concat({0}))",
                DSL.list(texts.stream()
                        .map(text -> DSL.field("strlen({0}), ':', ({0}) collate \"binary\"", text))
                        .toList()));
    }

    @Override
    public void unpack(byte[] packed, @Nullable String[] texts) {
        int at = 0;
        for (int index = 0; index < texts.length; index++) {
            boolean isNull = packed[at] == ':';
            int length = 0;
            while (packed[at] != ':') {
                length = 10 * length + packed[at++] - '0';
            }
            texts[index] = isNull ? null : new String(packed, at + 1, length, StandardCharsets.UTF_8);
            at += length + 1;
        }
    }
}
