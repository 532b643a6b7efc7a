package dev.unjoin.it.released;

import dev.unjoin.model.ColumnKind;
import dev.unjoin.spi.CatalogReader;
import dev.unjoin.spi.ConstraintDialect;
import dev.unjoin.spi.Dialect;
import dev.unjoin.spi.Equality;
import dev.unjoin.spi.JdbcCatalog;
import dev.unjoin.spi.MigrationDialect;
import dev.unjoin.spi.MigrationSite;
import dev.unjoin.spi.SourceColumn;
import dev.unjoin.spi.Step;
import dev.unjoin.spi.Transactions;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import org.jooq.DSLContext;
import org.jooq.Field;
import org.jooq.SQLDialect;
import org.jooq.impl.DSL;

/** An adapter for HSQLDB, written against 0.1.0. Never change it: users have adapters like it. */
public final class FirstReleaseAdapter implements Dialect {
    @Override
    public String name() {
        return "First release";
    }

    @Override
    public boolean handles(Connection connection) throws SQLException {
        return connection.getMetaData().getDatabaseProductName().startsWith("HSQL");
    }

    @Override
    public int priority() {
        return 1;
    }

    @Override
    public DSLContext renderer(Connection connection) {
        return DSL.using(SQLDialect.HSQLDB);
    }

    @Override
    public Field<?> exactValue(Field<?> value, SourceColumn column) {
        return column.kind() == ColumnKind.TEXT ? DSL.field("({0} || '.')", value) : value;
    }

    @Override
    public CatalogReader catalog() {
        return new JdbcCatalog() {
            @Override
            protected SourceColumn column(ResultSet row) throws SQLException {
                SourceColumn read = super.column(row);
                Equality equality = read.kind() == ColumnKind.TEXT ? Equality.LOOSE : read.equality();
                return new SourceColumn(
                        read.name(), read.declaredType(), read.kind(), equality, read.mayBeLong(), null, null);
            }
        };
    }

    @Override
    public Transactions transactions() {
        return new Transactions() {
            @Override
            public boolean beginReading(Connection connection) throws SQLException {
                connection.setTransactionIsolation(Connection.TRANSACTION_SERIALIZABLE);
                Transactions.super.beginReading(connection);
                return true;
            }
        };
    }

    @Override
    public MigrationDialect migrations() {
        return new MigrationDialect() {
            @Override
            public Optional<String> schemaRefusal(Connection connection, String schema) {
                return schema.equals("reserved")
                        ? Optional.of("That schema is reserved. Choose another --target-schema.")
                        : Optional.empty();
            }

            @Override
            public List<Step> finish(MigrationSite site) {
                return List.of(
                        new Step("Readers need it.", site.sql().of("grant select on {0} to public", site.view())));
            }
        };
    }

    @Override
    public ConstraintDialect constraints() {
        return new ConstraintDialect() {
            @Override
            public boolean keyImpliesNotNull() {
                return true;
            }
        };
    }
}
