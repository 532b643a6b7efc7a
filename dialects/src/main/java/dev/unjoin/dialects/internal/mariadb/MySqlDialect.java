package dev.unjoin.dialects.internal.mariadb;

import dev.unjoin.spi.MigrationDialect;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.SQLException;
import org.jooq.DSLContext;
import org.jooq.Field;
import org.jooq.SQLDialect;
import org.jooq.impl.DSL;

/** MySQL 8 and later. */
public final class MySqlDialect extends MariaDbFamily {
    private static final int FIRST_SUPPORTED_VERSION = 8;

    public MySqlDialect() {
        super(SQLDialect.MYSQL);
    }

    @Override
    public String name() {
        return "MySQL";
    }

    @Override
    public DSLContext renderer(Connection connection) {
        return MySqlRenderer.of(super.renderer(connection));
    }

    /** Cast straight to text, a computed DOUBLE is rounded to fit 22 characters. */
    @Override
    Field<?> floatText(Field<?> value) {
        return DSL.field("cast(cast(cast({0} * 1e0 as json) as char(40)) as binary)", value);
    }

    /** QUOTE reads bytes as text of the connection's character set, and from 8.4 fails on those that are not. */
    @Override
    Field<String> quoted(Field<?> value) {
        return DSL.field("quote(hex(cast({0} as binary)))", String.class, value);
    }

    @Override
    public MigrationDialect migrations() {
        return new MySqlMigrations();
    }

    /** Drivers can be told to call MariaDB MySQL, but its version gives it away. */
    @Override
    public boolean handles(Connection connection) throws SQLException {
        DatabaseMetaData metadata = connection.getMetaData();
        return name().equals(metadata.getDatabaseProductName())
                && !metadata.getDatabaseProductVersion().contains("MariaDB")
                && metadata.getDatabaseMajorVersion() >= FIRST_SUPPORTED_VERSION;
    }
}
