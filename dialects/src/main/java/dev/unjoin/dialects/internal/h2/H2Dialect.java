package dev.unjoin.dialects.internal.h2;

import dev.unjoin.analyzer.internal.text.Message;
import dev.unjoin.dialects.internal.WitnessTexts;
import dev.unjoin.model.ColumnKind;
import dev.unjoin.model.ErrorCode;
import dev.unjoin.spi.CatalogReader;
import dev.unjoin.spi.Dialect;
import dev.unjoin.spi.Equality;
import dev.unjoin.spi.MigrationDialect;
import dev.unjoin.spi.SourceColumn;
import dev.unjoin.spi.Transactions;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Properties;
import org.jooq.Condition;
import org.jooq.DSLContext;
import org.jooq.Field;
import org.jooq.SQLDialect;
import org.jooq.impl.DSL;
import org.jspecify.annotations.Nullable;

/** H2 2.2 and later, embedded or as a server. */
public final class H2Dialect implements Dialect {
    private static final String PREFIX = "jdbc:h2:";
    private static final String FILE_SUFFIX = ".mv.db";
    private static final int SNAPSHOT_ISOLATION = 6;
    private static final long SAMPLE_BUCKETS = 1L << 30;

    @Override
    public String name() {
        return "H2";
    }

    @Override
    public boolean handles(Connection connection) throws SQLException {
        DatabaseMetaData metadata = connection.getMetaData();
        return name().equals(metadata.getDatabaseProductName()) && metadata.getDatabaseMajorVersion() >= 2;
    }

    @Override
    public Optional<String> prepareUrl(String url, Properties properties, boolean readOnly) {
        if (!url.startsWith(PREFIX)) {
            return Optional.empty();
        }
        String location = url.substring(PREFIX.length()).split(";", -1)[0].replaceFirst("^file:", "");
        String settings = url.toUpperCase(Locale.ROOT);
        // H2 refuses a setting that is given twice.
        for (String credential : List.of("user", "password")) {
            if (settings.contains(";" + credential.toUpperCase(Locale.ROOT) + "=")) {
                properties.remove(credential);
            }
        }
        if (!location.startsWith("mem:") && !settings.contains(";IFEXISTS=")) {
            properties.setProperty("IFEXISTS", "TRUE");
        }
        if (!location.matches("\\w{2,}:.*")) {
            requireFile(location);
            if (readOnly && !settings.matches(".*;(ACCESS_MODE_DATA|AUTO_SERVER)=.*")) {
                properties.setProperty("ACCESS_MODE_DATA", "r");
            }
        }
        return Optional.of(url);
    }

    private static void requireFile(String location) {
        String path = location.startsWith("~") ? System.getProperty("user.home") + location.substring(1) : location;
        if (!Files.isRegularFile(Path.of(path + FILE_SUFFIX))) {
            throw Message.of("There is no H2 file " + location + FILE_SUFFIX
                            + ". Check the path in the URL, which leaves out " + FILE_SUFFIX + ".")
                    .failure(ErrorCode.NOT_FOUND);
        }
    }

    @Override
    public Optional<SQLException> restate(SQLException failure) {
        if (!failure.getClass().getName().startsWith("org.h2.")) {
            return Optional.empty();
        }
        String state = switch (failure.getErrorCode()) {
            case 90013, 90146, 90149 -> "3D000";
            case 90040, 90096 -> "42501";
            case 90067, 90098, 90121 -> "08006";
            default -> failure.getSQLState();
        };
        String message = String.valueOf(failure.getMessage());
        return Optional.of(
                new SQLException(message.replaceFirst("(?s)(; SQL statement:.*| \\[\\d+-\\d+])$", ""), state));
    }

    @Override
    public DSLContext renderer(Connection connection) {
        return DSL.using(SQLDialect.H2);
    }

    @Override
    public MigrationDialect migrations() {
        return new H2Migrations();
    }

    @Override
    public CatalogReader catalog() {
        return new H2Catalog();
    }

    /** H2 has no read-only transaction; the command opens its files read-only instead. */
    @Override
    public Transactions transactions() {
        return new Transactions() {
            @Override
            public boolean beginReading(Connection connection) throws SQLException {
                connection.setTransactionIsolation(SNAPSHOT_ISOLATION);
                connection.setAutoCommit(false);
                return true;
            }
        };
    }

    @Override
    public Field<?> exactValue(Field<?> value, SourceColumn column) {
        if (column.equality() == Equality.EXACT) {
            return value;
        }
        if (isNested(column)) {
            // The value keeps ['a, b'] from ['a', 'b'], which print alike; its text keeps 'a' from 'A'.
            return DSL.field("case when {0} is distinct from null then row({0}, {1}) end", value, bytes(value, column));
        }
        return bytes(value, column);
    }

    private static boolean isNested(SourceColumn column) {
        return column.declaredType().matches("(?s)ROW\\(.*|.* ARRAY(\\[\\d+])?");
    }

    private static Field<?> bytes(Field<?> value, SourceColumn column) {
        return column.kind() == ColumnKind.OTHER
                        && !isNested(column)
                        && !column.declaredType().startsWith("INTERVAL")
                ? DSL.field("cast({0} as varbinary)", value)
                : DSL.field("cast(cast({0} as varchar) as varbinary)", value);
    }

    @Override
    public Field<?> witnessValue(Field<?> value, SourceColumn column) {
        if (isNested(column)) {
            // Only the driver can see where one element ends and the next begins.
            return value;
        }
        if (column.kind() == ColumnKind.OTHER) {
            return DSL.field("rawtohex(hash('SHA-224', {0}))", bytes(value, column));
        }
        if (!column.mayBeLong()) {
            return value;
        }
        return DSL.field(
                "case when char_length({0}) > 200 then left({0}, 100) || rawtohex(hash('SHA-224', {0})) else {0} end",
                DSL.field("cast({0} as varchar)", value));
    }

    @Override
    public @Nullable String witnessText(ResultSet row, int position) throws SQLException {
        return WitnessTexts.read(row, position);
    }

    @Override
    public Optional<Condition> sampleFilter(List<Field<?>> values, double fraction, long seed) {
        return Optional.of(
                DSL.condition("{0} < {1}", rowHash(values, seed), DSL.inline((long) (fraction * SAMPLE_BUCKETS))));
    }

    private static Field<?> rowHash(List<Field<?>> values, long seed) {
        return DSL.field(
                "ora_hash(cast(row({0}) as varchar), {1}, {2})",
                DSL.list(values),
                DSL.inline(SAMPLE_BUCKETS - 1),
                DSL.inline(Integer.toUnsignedLong(Long.hashCode(seed))));
    }

    @Override
    public boolean supportsWindowFunctions() {
        return true;
    }

    @Override
    public int maxSelectList() {
        return 16_384;
    }
}
