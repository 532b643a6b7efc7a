package dev.unjoin.it.audit;

import dev.unjoin.it.support.TestDatabase;
import io.trino.tpch.TpchColumn;
import io.trino.tpch.TpchEntity;
import io.trino.tpch.TpchTable;
import java.io.IOException;
import java.io.StringReader;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.Collectors;
import org.postgresql.PGConnection;

/** TPC-H's eight tables in PostgreSQL, with no constraints. */
public final class TpchTables {
    /** The foreign keys that the specification lists. */
    public static final List<String> REFERENCES = List.of(
            "customer.c_nationkey > nation.n_nationkey",
            "lineitem.l_orderkey > orders.o_orderkey",
            "lineitem.l_partkey > part.p_partkey",
            "lineitem.l_suppkey > supplier.s_suppkey",
            "lineitem.l_partkey,l_suppkey > partsupp.ps_partkey,ps_suppkey",
            "nation.n_regionkey > region.r_regionkey",
            "orders.o_custkey > customer.c_custkey",
            "partsupp.ps_partkey > part.p_partkey",
            "partsupp.ps_suppkey > supplier.s_suppkey",
            "supplier.s_nationkey > nation.n_nationkey");

    private static final double SCALE = 0.01;

    private TpchTables() {}

    public static void create(TestDatabase database, String schema) throws SQLException, IOException {
        database.execute("drop schema if exists " + schema + " cascade", "create schema " + schema);
        for (TpchTable<?> table : TpchTable.getTables()) {
            String name = schema + "." + table.getTableName();
            database.execute(table.getColumns().stream()
                    .map(TpchTables::declaration)
                    .collect(Collectors.joining(", ", "create table " + name + " (", ")")));
            StringBuilder rows = new StringBuilder();
            for (TpchEntity row : table.createGenerator(SCALE, 1, 1)) {
                String line = row.toLine();
                rows.append(line, 0, line.length() - 1).append('\n');
            }
            try (Connection connection = database.connect()) {
                connection
                        .unwrap(PGConnection.class)
                        .getCopyAPI()
                        .copyIn("copy " + name + " from stdin (delimiter '|')", new StringReader(rows.toString()));
            }
            database.execute("analyze " + name);
        }
    }

    private static String declaration(TpchColumn<?> column) {
        return column.getColumnName() + " "
                + switch (column.getType().getBase()) {
                    case IDENTIFIER -> "bigint";
                    case INTEGER -> "integer";
                    case DATE -> "date";
                    case DOUBLE -> "numeric(15,2)";
                    case VARCHAR -> "varchar(" + column.getType().getPrecision().orElseThrow() + ")";
                };
    }
}
