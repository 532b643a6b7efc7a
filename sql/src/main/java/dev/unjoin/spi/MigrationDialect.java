package dev.unjoin.spi;

/** How an engine declares tables and runs migrations. */
public interface MigrationDialect {}
