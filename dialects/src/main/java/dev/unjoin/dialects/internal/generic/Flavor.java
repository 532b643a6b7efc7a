package dev.unjoin.dialects.internal.generic;

import java.util.Locale;
import java.util.stream.Stream;

/**
 * The little in which engines without an adapter depart from standard SQL. Templates take the column as {@code {0}}.
 * Only {@link #STANDARD} and {@link #DERBY} were run against an engine; the rest follow the vendors' manuals.
 */
enum Flavor {
    STANDARD(RowLimit.FETCH, "{0} || '.'", "cast({0} as varchar(16000000)) || '.'", "cast({0} as varbinary(16000000))"),
    /** For engines that quote with backticks, on many of which {@code ||} means OR. */
    BACKTICKED(RowLimit.LIMIT, "concat({0}, '.')", "concat({0}, '.')", "hex({0})"),
    DERBY(
            RowLimit.FETCH,
            "cast({0} || '.' as varchar(32672))",
            "cast(cast({0} as varchar(32000)) || '.' || cast(length({0}) as char(11)) as varchar(32672))",
            "cast({0} as varchar(32672) for bit data)"),
    SQL_SERVER(
            RowLimit.OFFSET_FETCH,
            "cast(cast({0} as nvarchar(max)) as varbinary(max)) + 0x01",
            "cast(cast({0} as nvarchar(max)) as varbinary(max)) + 0x01",
            "cast({0} as varbinary(max)) + 0x01"),
    ORACLE(
            RowLimit.FETCH,
            "utl_raw.cast_to_raw({0})",
            "dbms_lob.substr({0}, 990) || '.' || dbms_lob.getlength({0})",
            "rawtohex(dbms_lob.substr({0}, 1990)) || '.' || dbms_lob.getlength({0})"),
    SNOWFLAKE(RowLimit.LIMIT, "collate({0}, 'utf8')", "st_astext({0})", "{0}"),
    REDSHIFT(RowLimit.LIMIT, "collate({0}, 'case_sensitive') || '.'", "st_asewkt({0})", "{0}"),
    BIGQUERY(RowLimit.LIMIT, "collate({0}, '')", "to_json_string({0})", "{0}");

    /** How a query asks for its first rows. */
    enum RowLimit {
        FETCH,
        /** Needs an ORDER BY. */
        OFFSET_FETCH,
        LIMIT
    }

    final RowLimit rowLimit;
    /** Compares text, padding included. */
    final String text;
    /** Compares large text and documents, which DISTINCT refuses. */
    final String document;
    /** Compares large binaries, which DISTINCT refuses. */
    final String binary;

    Flavor(RowLimit rowLimit, String text, String document, String binary) {
        this.rowLimit = rowLimit;
        this.text = text;
        this.document = document;
        this.binary = binary;
    }

    static Flavor of(String product, int majorVersion, String quote) {
        String name = product.toUpperCase(Locale.ROOT).replace(' ', '_');
        // Through PostgreSQL's driver, Redshift answers as PostgreSQL 8.
        if (name.equals("POSTGRESQL") && majorVersion == 8) {
            return REDSHIFT;
        }
        return Stream.of(values())
                .filter(flavor -> name.contains(flavor.name()))
                .findFirst()
                .orElse(quote.equals("`") ? BACKTICKED : STANDARD);
    }

    /** Scripts need information_schema, VALUES as a table, IF NOT EXISTS, and a cast that fails loudly. */
    boolean runsStandardScripts() {
        return this == STANDARD || this == SNOWFLAKE;
    }

    /** Whether the planner believes keys that nothing enforces, and so may skip a DISTINCT over a bare column. */
    boolean trustsDeclaredKeys() {
        return this == REDSHIFT || this == BIGQUERY || this == SNOWFLAKE;
    }
}
