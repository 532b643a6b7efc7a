package dev.unjoin.dialects.internal.mariadb;

import dev.unjoin.spi.MigrationDialect;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.SQLException;
import java.util.List;
import org.jooq.SQLDialect;

/** MariaDB 10.6 and later. */
public final class MariaDbDialect extends MariaDbFamily {
    public MariaDbDialect() {
        super(SQLDialect.MARIADB);
    }

    @Override
    public String name() {
        return "MariaDB";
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
