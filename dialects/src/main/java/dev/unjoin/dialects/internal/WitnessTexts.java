package dev.unjoin.dialects.internal;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.sql.Array;
import java.sql.Blob;
import java.sql.Clob;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Types;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Shortens fetched values, for engines that have no digest function of their own. */
public final class WitnessTexts {
    private static final int LONGEST = 200;
    private static final int PREFIX = 100;

    private WitnessTexts() {}

    /** Reads a value of any type, including those for which drivers have no text or an ambiguous one. */
    public static @Nullable String read(ResultSet row, int position) throws SQLException {
        return switch (row.getMetaData().getColumnType(position)) {
            case Types.BINARY,
                    Types.VARBINARY,
                    Types.LONGVARBINARY,
                    Types.BLOB,
                    Types.ARRAY,
                    Types.OTHER,
                    Types.CLOB,
                    Types.NCLOB -> text(row.getObject(position));
            default -> of(row.getString(position));
        };
    }

    /** For what {@link ResultSet#getObject} gives. */
    public static @Nullable String text(@Nullable Object value) throws SQLException {
        if (value instanceof byte[] bytes) {
            return ofBytes(bytes);
        }
        if (value instanceof Blob blob) {
            return ofBytes(blob.length() == 0 ? new byte[0] : blob.getBytes(1, Math.toIntExact(blob.length())));
        }
        if (value instanceof Clob clob) {
            return clob.length() == 0 ? "" : of(clob.getSubString(1, Math.toIntExact(clob.length())));
        }
        if (value instanceof Array array) {
            return text(array.getArray());
        }
        if (value instanceof ResultSet fields && fields.next()) {
            List<@Nullable Object> values = new ArrayList<>();
            for (int field = 1; field <= fields.getMetaData().getColumnCount(); field++) {
                values.add(fields.getObject(field));
            }
            return text(values.toArray());
        }
        if (value instanceof Object[] elements) {
            StringJoiner list = new StringJoiner(", ", "[", "]");
            for (Object element : elements) {
                String text = text(element);
                list.add(text == null ? "NULL" : "'" + text.replace("'", "''") + "'");
            }
            return of(list.toString());
        }
        return of(Objects.toString(value, null));
    }

    /** The prefix keeps long text recognisable as prose. */
    private static @Nullable String of(@Nullable String text) {
        return text == null || text.length() <= LONGEST
                ? text
                : text.substring(0, PREFIX) + digest(text.getBytes(StandardCharsets.UTF_8));
    }

    private static String ofBytes(byte[] bytes) {
        return "x'" + (bytes.length <= PREFIX ? HexFormat.of().formatHex(bytes) : digest(bytes)) + "'";
    }

    private static String digest(byte[] bytes) {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
        } catch (NoSuchAlgorithmException required) {
            throw new IllegalStateException(required);
        }
    }
}
