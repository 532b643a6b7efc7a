package dev.unjoin.sql.internal.count;

import dev.unjoin.analyzer.internal.probe.BudgetExceeded;
import dev.unjoin.analyzer.internal.text.Message;
import dev.unjoin.model.Notice;
import dev.unjoin.spi.Dialect;
import dev.unjoin.spi.SourceColumn;
import dev.unjoin.sql.internal.session.DialectExtension;
import dev.unjoin.sql.internal.session.OptionalCalls;
import dev.unjoin.sql.internal.session.Session;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jooq.impl.DSL;

/** Opens the count cache for a relation, and adds a notice if its counts were dropped or cannot be verified. */
public final class CacheGuard {
    private CacheGuard() {}

    /** Empty when the budget does not reach to the checksum, without which the counts cannot be trusted. */
    public static Optional<CountCache> open(
            Path file, Session session, Relation relation, NullCounts nullCounts, Consumer<Notice> notices) {
        Optional<String> checksum;
        try {
            checksum = checksum(session, relation);
        } catch (BudgetExceeded spent) {
            return Optional.empty();
        }
        if (checksum.isEmpty()) {
            notices.accept(Message.of(
                            "On this engine the count cache notices only changes in the number of rows or NULLs. Delete it after updates.")
                    .notice(Notice.Code.CACHE_UNVERIFIED));
        }
        String database = session.withConnection(connection -> connection.getCatalog() + " "
                + OptionalCalls.ask(
                                () -> String.valueOf(connection.getMetaData().getUserName()))
                        .orElse(""));
        List<String> types =
                relation.columns().stream().map(SourceColumn::declaredType).toList();
        CountCache cache = new CountCache(
                file,
                List.of(
                                database,
                                relation.source().name().parts(),
                                relation.names(),
                                relation.filter().orElse(""))
                        .toString(),
                List.of(types, nullCounts.rows(), nullCounts.nulls(), checksum.orElse(""))
                        .toString());
        if (cache.dropped()) {
            notices.accept(
                    Message.of("The table has changed since the count cache was written, so its counts were dropped.")
                            .notice(Notice.Code.CACHE_DROPPED));
        }
        return Optional.of(cache);
    }

    private static Optional<String> checksum(Session session, Relation relation) {
        Dialect dialect = session.dialect();
        return session.withConnection(connection ->
                        DialectExtension.of(dialect).versionChecksum(connection, relation.source(), relation.names()))
                .or(() -> dialect.checksum(relation.source().entry().kind(), relation.exact(relation.all())))
                .map(sum -> session.aggregate(
                        "checking the cache",
                        DSL.select(sum).from(relation.table()).where(relation.condition()),
                        row -> row.next() ? String.valueOf(row.getString(1)) : ""));
    }
}
