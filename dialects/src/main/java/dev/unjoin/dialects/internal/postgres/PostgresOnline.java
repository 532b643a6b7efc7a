package dev.unjoin.dialects.internal.postgres;

import dev.unjoin.analyzer.internal.text.Message;
import dev.unjoin.dialects.internal.Rows;
import dev.unjoin.model.ErrorCode;
import dev.unjoin.model.Notice;
import dev.unjoin.model.TableName;
import dev.unjoin.spi.SourceTable;
import dev.unjoin.sql.internal.catalog.Sql;
import dev.unjoin.sql.internal.migration.PlannedTables;
import dev.unjoin.sql.internal.online.OnlineChoices;
import dev.unjoin.sql.internal.online.OnlineDialect;
import dev.unjoin.sql.internal.online.OnlinePlan;
import dev.unjoin.sql.internal.session.Session;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jooq.SQLDialect;
import org.jooq.impl.DSL;

/** Online splits on PostgreSQL. */
final class PostgresOnline implements OnlineDialect {
    /** The first half of the key of each advisory lock. */
    private static final int LOCK_CLASS = "unjoin".hashCode() & Integer.MAX_VALUE;

    private static final String OWNERS = """
            select state.relowner = source.relowner, source.relowner::regrole
            from pg_catalog.pg_class state, pg_catalog.pg_class source where state.oid = %1$s and source.oid = %1$s
            """.formatted(PostgresCatalog.RELATION);

    private static final String HOLDER = """
            select pid from pg_catalog.pg_locks, pg_catalog.pg_database d
            where locktype = 'advisory' and granted and d.oid = database and datname = current_database()
              and (classid, objid, objsubid) = (?::oid, ?::oid, 2)""";

    /** A replica that has replayed all there is keeps showing its last lag for a while. A base backup has none. */
    private static final String LAG = """
            select coalesce(bool_or(state is null), false), coalesce(1000 * extract(epoch from
              max(replay_lag) filter (where replay_lsn < pg_current_wal_flush_lsn())), 0)::bigint
            from pg_catalog.pg_stat_replication""";

    @Override
    public void requireSplittable(Connection connection, SourceTable source) throws SQLException {
        OnlineRefusals.requireSplittable(connection, source);
    }

    @Override
    public OnlinePlan plan(Session session, PlannedTables tables, TableName stateTable) {
        return new OnlinePlanner(session, tables, stateTable).plan();
    }

    /** The state holds SQL, so it is trusted only as far as the source's own triggers are. */
    @Override
    public Map<String, String> readState(Connection connection, TableName source, TableName stateTable)
            throws SQLException {
        List<Map.Entry<Boolean, String>> owners = Rows.query(
                connection,
                OWNERS,
                row -> Map.entry(row.getBoolean(1), row.getString(2)),
                stateTable.schema(),
                stateTable.name(),
                source.schema(),
                source.name());
        if (owners.isEmpty()) {
            return Map.of();
        }
        if (!owners.get(0).getKey()) {
            throw Message.of(stateTable + " holds SQL that Unjoin would run, and has another owner than " + source
                            + ". If Unjoin made it, give it to " + owners.get(0).getValue() + ". If not, drop it.")
                    .failure(ErrorCode.PERMISSION_DENIED);
        }
        return Rows.query(
                        connection,
                        DSL.using(SQLDialect.POSTGRES),
                        DSL.query("select fact, detail from {0}", Sql.table(stateTable)),
                        row -> Map.entry(row.getString(1), row.getString(2)))
                .stream()
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    @Override
    public void addToState(Connection connection, TableName stateTable, Map<String, String> facts) throws SQLException {
        String insert = DSL.using(SQLDialect.POSTGRES)
                .render(DSL.query(
                        "insert into {0} values ({1}, {2}) returning fact",
                        Sql.table(stateTable), DSL.val(""), DSL.val("")));
        for (Map.Entry<String, String> fact : facts.entrySet()) {
            Rows.query(connection, insert, row -> true, fact.getKey(), fact.getValue());
        }
    }

    @Override
    public boolean isWritableView(Connection connection, TableName source) throws SQLException {
        return !Rows.query(
                        connection,
                        "select from pg_catalog.pg_trigger where tgname = ? and tgrelid = " + PostgresCatalog.RELATION,
                        row -> true,
                        OnlineNames.WRITE_TRIGGER,
                        source.schema(),
                        source.name())
                .isEmpty();
    }

    @Override
    public Optional<String> claim(Connection connection, TableName stateTable) throws SQLException {
        String[] key = lockKey(stateTable);
        if (Rows.query(
                        connection,
                        "select pg_catalog.pg_try_advisory_lock(?::integer, ?::integer)",
                        row -> row.getBoolean(1),
                        key)
                .get(0)) {
            return Optional.empty();
        }
        return Optional.of(Rows.query(connection, HOLDER, row -> row.getInt(1), key).stream()
                .findFirst()
                .map(process ->
                        "Let it end. If its client is gone, end it with SELECT pg_terminate_backend(" + process + ").")
                .orElse("It has just ended."));
    }

    @Override
    public void release(Connection connection, TableName stateTable) throws SQLException {
        Rows.query(
                connection,
                "select pg_catalog.pg_advisory_unlock(?::integer, ?::integer)",
                row -> true,
                lockKey(stateTable));
    }

    private static String[] lockKey(TableName stateTable) {
        return new String[] {
            String.valueOf(LOCK_CLASS), String.valueOf(stateTable.toString().hashCode() & Integer.MAX_VALUE)
        };
    }

    @Override
    public void configure(Connection connection, OnlineChoices choices, long limit) throws SQLException {
        OnlineSettings.set(connection, choices, limit);
    }

    @Override
    public void unconfigure(Connection connection) throws SQLException {
        OnlineSettings.reset(connection);
    }

    @Override
    public Optional<Duration> replicaLag(Connection connection) throws SQLException {
        return Rows.<Optional<Duration>>query(
                        connection,
                        LAG,
                        row -> row.getBoolean(1) ? Optional.empty() : Optional.of(Duration.ofMillis(row.getLong(2))))
                .get(0);
    }

    @Override
    public List<Notice> viewLimits(Connection connection, TableName source) throws SQLException {
        return new ViewLimits(source).notices(connection);
    }

    @Override
    public Remedy remedy(SQLException failure) {
        return switch (String.valueOf(failure.getSQLState())) {
            case "55P03", "40P01", "40001" -> Remedy.TRY_AGAIN;
            case SwapScripts.UNVERIFIED -> Remedy.VERIFY_AGAIN;
            default -> Remedy.NONE;
        };
    }
}
