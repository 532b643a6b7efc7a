package dev.unjoin.model;

/** Whose conventions the files of a migration follow. Later releases may add layouts. */
@Beta
public enum ScriptLayout {
    SQL,
    FLYWAY,
    LIQUIBASE
}
