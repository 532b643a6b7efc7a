package dev.unjoin.sql.internal.features;

import dev.unjoin.analyzer.internal.features.Aggregate;
import dev.unjoin.spi.SqlText;
import java.util.stream.Stream;
import org.jooq.QueryPart;

/** The SQL for each function. */
final class AggregateSql {
    private AggregateSql() {}

    /** Multiplying by {@code 1e0} keeps every engine from averaging whole numbers as whole numbers. */
    static QueryPart of(SqlText sql, Aggregate aggregate, QueryPart value) {
        String template = switch (aggregate.kind()) {
            case COUNT -> "count(*)";
            case DISTINCT -> "count(distinct {0})";
            case MIN, FIRST -> "min({0})";
            case MAX, LAST -> "max({0})";
            case MEAN -> "avg({0} * 1e0)";
            case SUM -> "sum({0})";
            case STDDEV -> "stddev_samp({0} * 1e0)";
            case QUANTILE -> "percentile_cont({1}) within group (order by {0} * 1e0)";
            case SHARE -> "avg(case when {0} between {1} and {2} then 1e0 when {0} is not null then 0e0 end)";
        };
        return sql.of(
                template,
                Stream.<Object>concat(Stream.of(value), aggregate.arguments().stream())
                        .toArray());
    }
}
