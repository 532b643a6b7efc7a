package dev.unjoin.dialects.internal.mariadb;

import dev.unjoin.spi.Cutover;
import dev.unjoin.spi.Dialect;
import dev.unjoin.spi.MigrationSite;
import dev.unjoin.spi.SqlText;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import org.jooq.QueryPart;

/** MariaDB runs compound statements outside stored programs, which gives it real checks and a cutover. */
final class MariaDbMigrations extends MySqlMigrations {
    private static final int LONGEST_MESSAGE = 512;

    private final Dialect engine;

    MariaDbMigrations(Dialect engine) {
        this.engine = engine;
    }

    @Override
    public List<QueryPart> failIf(SqlText sql, QueryPart condition, String message) {
        return List.of(when(sql, condition, List.of(signal(sql, message))));
    }

    /** A subquery in an IF would lock every row that it reads, and one in a SELECT does not. */
    static QueryPart when(SqlText sql, QueryPart condition, List<QueryPart> statements) {
        return sql.of(
                "select {0} into @unjoin_found;\nif @unjoin_found then\n  {1};\nend if",
                condition, sql.join(";\n  ", statements));
    }

    static QueryPart signal(SqlText sql, String message) {
        return sql.of(
                "signal sqlstate '45000' set message_text = {0}",
                message.substring(0, Math.min(message.length(), LONGEST_MESSAGE)));
    }

    /** As a string, the block needs no DELIMITER, which only the command-line client knows. */
    @Override
    public Optional<String> block(String body) {
        String escaped = body.replace("\\", "\\\\").replace("\"", "\"\"");
        return Optional.of("execute immediate \"begin not atomic\n" + escaped + "\nend\"");
    }

    @Override
    public Optional<Cutover> cutover(Connection connection, MigrationSite site) throws SQLException {
        return Optional.of(new MariaDbCutover(engine, site).read(connection));
    }
}
