package dev.unjoin.dialects.internal.duckdb;

import dev.unjoin.spi.MigrationDialect;

/** DDL and migration scripts for DuckDB. */
final class DuckDbMigrations implements MigrationDialect {}
