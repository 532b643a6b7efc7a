package dev.unjoin.report.internal;

import dev.unjoin.analyzer.internal.audit.Audit;
import dev.unjoin.model.Analysis;
import dev.unjoin.report.internal.audit.AuditJson;
import dev.unjoin.report.internal.audit.AuditText;
import dev.unjoin.report.internal.diagram.Dbml;
import dev.unjoin.report.internal.diagram.Dot;
import dev.unjoin.report.internal.diagram.EntityGraph;
import dev.unjoin.report.internal.diagram.Mermaid;
import dev.unjoin.report.internal.html.HtmlReport;

/** The forms in which an analysis or an audit can be written. */
public enum ReportFormat {
    TEXT,
    JSON,
    HTML,
    MERMAID,
    DOT,
    DBML;

    /** As HTML, an analysis alone has no list of findings: those come with an audit of its table. */
    public String render(Analysis analysis) {
        return switch (this) {
            case TEXT -> TextReport.render(analysis);
            case JSON -> JsonReport.render(analysis);
            case HTML, MERMAID, DOT, DBML -> render(Audit.of(analysis));
        };
    }

    public String render(Audit audit) {
        return switch (this) {
            case TEXT -> AuditText.render(audit);
            case JSON -> AuditJson.render(audit);
            case HTML -> HtmlReport.render(audit);
            case MERMAID -> Mermaid.render(EntityGraph.of(audit));
            case DOT -> Dot.render(EntityGraph.of(audit));
            case DBML -> Dbml.render(EntityGraph.of(audit));
        };
    }
}
