package dev.unjoin.sql.internal.migration;

/** Whose conventions the files of a migration follow. */
public enum ScriptLayout {
    SQL,
    FLYWAY,
    LIQUIBASE
}
