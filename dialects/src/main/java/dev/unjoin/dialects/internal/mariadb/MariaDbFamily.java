package dev.unjoin.dialects.internal.mariadb;

import dev.unjoin.dialects.internal.Rows;
import dev.unjoin.model.ColumnKind;
import dev.unjoin.model.TableName;
import dev.unjoin.spi.CatalogReader;
import dev.unjoin.spi.ConstraintDialect;
import dev.unjoin.spi.Dialect;
import dev.unjoin.spi.Equality;
import dev.unjoin.spi.SourceColumn;
import dev.unjoin.spi.TableEntry;
import dev.unjoin.spi.Transactions;
import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jooq.Condition;
import org.jooq.DSLContext;
import org.jooq.Field;
import org.jooq.SQLDialect;
import org.jooq.conf.BackslashEscaping;
import org.jooq.conf.Settings;
import org.jooq.impl.DSL;

/** What MariaDB and MySQL have in common, which is all but their names and a little syntax. */
abstract class MariaDbFamily implements Dialect {
    private static final Pattern CONNECTION_PREFIX = Pattern.compile("^\\(conn=-?\\d+\\) ");
    private static final String MYSQL_SCHEME = "permitMysqlScheme";

    private final SQLDialect syntax;

    MariaDbFamily(SQLDialect syntax) {
        this.syntax = syntax;
    }

    @Override
    public Optional<String> prepareUrl(String url, Properties properties, boolean readOnly) {
        if (!url.startsWith("jdbc:mariadb:") && !url.startsWith("jdbc:mysql:")) {
            return Optional.empty();
        }
        properties.putIfAbsent("connectionAttributes", "program_name:unjoin");
        properties.putIfAbsent("allowLocalInfile", "false");
        // The scheme stays, so that MySQL's own driver can take the URL where the user adds it.
        boolean needsPermit = url.startsWith("jdbc:mysql:") && !url.contains(MYSQL_SCHEME);
        return Optional.of(needsPermit ? url + (url.contains("?") ? "&" : "?") + MYSQL_SCHEME : url);
    }

    @Override
    public Optional<SQLException> restate(SQLException failure) {
        Matcher prefix = CONNECTION_PREFIX.matcher(String.valueOf(failure.getMessage()));
        if (!prefix.find() && !isFromMySqlDriver(failure)) {
            return Optional.empty();
        }
        String state = switch (failure.getErrorCode()) {
            case 1044, 1049 -> "3D000";
            case 1142, 1143, 1227 -> "42501";
            case 1317, 1969, 3024 -> "57014";
            case 1927 -> "08006";
            default -> failure.getSQLState();
        };
        return Optional.of(new SQLException(prefix.replaceFirst(""), state));
    }

    /** It throws JDBC's own classes, and does not mark their messages. */
    private static boolean isFromMySqlDriver(SQLException failure) {
        StackTraceElement[] trace = failure.getStackTrace();
        return trace.length > 0 && trace[0].getClassName().startsWith("com.mysql.");
    }

    /** Only scripts have text in literals, and they set a mode in which backslashes escape. */
    @Override
    public DSLContext renderer(Connection connection) {
        return DSL.using(syntax, new Settings().withBackslashEscaping(BackslashEscaping.ON));
    }

    @Override
    public CatalogReader catalog() {
        return new MariaDbCatalog();
    }

    @Override
    public ConstraintDialect constraints() {
        return new MariaDbConstraints();
    }

    /** The isolation level is set for the next transaction only, so the session keeps its own. */
    @Override
    public Transactions transactions() {
        return new Transactions() {
            @Override
            public boolean beginReading(Connection connection) throws SQLException {
                connection.setAutoCommit(false);
                Rows.execute(connection, "set transaction isolation level repeatable read");
                Rows.execute(connection, "start transaction with consistent snapshot, read only");
                return true;
            }

            /** MyISAM and Aria tables know nothing of transactions. */
            @Override
            public boolean covers(Connection connection, TableName table) throws SQLException {
                String sql =
                        "select 1 from information_schema.tables t join information_schema.engines e on e.engine = t.engine"
                                + " where t.table_schema = ? and t.table_name = ? and e.transactions <> 'YES'";
                return Rows.query(connection, sql, row -> row.getInt(1), table.schema(), table.name())
                        .isEmpty();
            }
        };
    }

    @Override
    public Field<?> exactValue(Field<?> value, SourceColumn column) {
        if (column.mayBeLong()) {
            return DSL.field("unhex(sha2(cast({0} as binary), 256))", value);
        }
        if (column.equality() == Equality.EXACT) {
            return value;
        }
        if (column.kind() == ColumnKind.TIMESTAMP) {
            // In local time, the hour in which clocks go back happens twice. A zero date has no instant.
            return DSL.field("if({0} is null, null, coalesce(unix_timestamp({0}), 0))", value);
        }
        return column.kind() == ColumnKind.DECIMAL ? floatText(value) : DSL.field("cast({0} as binary)", value);
    }

    /** Every digit and the sign of a zero, as bytes. A FLOAT prints only six digits unless it is widened. */
    abstract Field<?> floatText(Field<?> value);

    /** A text that shows where the value ends and whether it is NULL, whatever bytes it holds. */
    abstract Field<String> quoted(Field<?> value);

    @Override
    public Field<?> witnessValue(Field<?> value, SourceColumn column) {
        return switch (column.kind()) {
            case TEXT ->
                column.mayBeLong()
                        ? DSL.field(
                                "if(length({0}) > 200, concat(convert(left({0}, 100) using utf8mb4), {1}), convert({0} using utf8mb4))",
                                value, DSL.field("convert(sha2({0}, 224) using utf8mb4)", value))
                        : value;
            case OTHER -> DSL.field("hex({0})", exactValue(value, column));
            case INTEGER, DECIMAL, BOOLEAN, DATE, TIMESTAMP, UUID ->
                DSL.field("cast({0} as char)", exactValue(value, column));
        };
    }

    @Override
    public Optional<Condition> sampleFilter(List<Field<?>> values, double fraction, long seed) {
        return Optional.of(DSL.condition(
                "rand({0}) < {1}", DSL.inline(Long.hashCode(seed)), DSL.inline(BigDecimal.valueOf(fraction))));
    }

    @Override
    public Optional<Field<?>> checksum(TableEntry.Kind kind, List<Field<?>> values) {
        List<Field<String>> quoted = values.stream().map(this::quoted).toList();
        return Optional.of(
                DSL.field("sum(cast(conv(left(sha2(concat({0}), 224), 15), 16, 10) as unsigned))", DSL.list(quoted)));
    }

    @Override
    public boolean supportsWindowFunctions() {
        return true;
    }
}
