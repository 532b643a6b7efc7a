package dev.unjoin.model;

/** The forms in which a result can be rendered. Later releases may add formats. */
@Beta
public enum ReportFormat {
    TEXT,
    JSON,
    HTML,
    MERMAID,
    DOT,
    DBML
}
