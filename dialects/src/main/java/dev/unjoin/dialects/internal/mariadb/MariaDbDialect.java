package dev.unjoin.dialects.internal.mariadb;

import dev.unjoin.spi.MigrationDialect;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.SQLException;
import java.util.List;
import org.jooq.Field;
import org.jooq.SQLDialect;
import org.jooq.impl.DSL;

/** MariaDB 10.6 and later. */
public final class MariaDbDialect extends MariaDbFamily {
    public MariaDbDialect() {
        super(SQLDialect.MARIADB);
    }

    @Override
    public String name() {
        return "MariaDB";
    }

    /** A DOUBLE prints up to 34 characters, and ATAN2 tells -0 from 0. */
    @Override
    Field<?> floatText(Field<?> value) {
        return DSL.field(
                "cast(if({0} = 0 and atan2({0}, -1) < 0, '-0', cast({0} * 1e0 as char(40))) as binary)", value);
    }

    @Override
    Field<String> quoted(Field<?> value) {
        return DSL.field("quote(cast({0} as binary))", String.class, value);
    }

    @Override
    public MigrationDialect migrations() {
        return new MariaDbMigrations();
    }

    @Override
    public boolean handles(Connection connection) throws SQLException {
        DatabaseMetaData metadata = connection.getMetaData();
        if (!List.of(name(), "MySQL").contains(metadata.getDatabaseProductName())) {
            return false;
        }
        int major = metadata.getDatabaseMajorVersion();
        return metadata.getDatabaseProductVersion().contains(name())
                && (major > 10 || (major == 10 && metadata.getDatabaseMinorVersion() >= 6));
    }
}
