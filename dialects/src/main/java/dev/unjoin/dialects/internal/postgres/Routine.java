package dev.unjoin.dialects.internal.postgres;

import dev.unjoin.model.TableName;
import dev.unjoin.spi.SqlText;
import dev.unjoin.spi.Step;
import java.util.List;
import org.jooq.QueryPart;

/**
 * A PL/pgSQL function that an online split creates.
 *
 * @param arguments their types
 * @param traits from RETURNS on, without the language and the search path
 */
record Routine(String comment, TableName name, List<?> arguments, QueryPart traits, List<Step> body) {
    QueryPart signature(SqlText sql) {
        return sql.of("{0}({1})", name, arguments);
    }
}
