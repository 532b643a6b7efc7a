package dev.unjoin.report.internal;

import dev.unjoin.model.Analysis;

/** The forms in which an analysis can be written. */
public enum ReportFormat {
    TEXT,
    JSON;

    public String render(Analysis analysis) {
        return switch (this) {
            case TEXT -> TextReport.render(analysis);
            case JSON -> JsonReport.render(analysis);
        };
    }
}
