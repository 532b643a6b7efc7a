package dev.unjoin.dialects.internal.postgres;

import dev.unjoin.spi.MigrationDialect;

/** DDL and migration scripts for PostgreSQL. */
final class PostgresMigrations implements MigrationDialect {}
