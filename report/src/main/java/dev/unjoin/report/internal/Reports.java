package dev.unjoin.report.internal;

import dev.unjoin.analyzer.internal.analysis.KeyList;
import dev.unjoin.analyzer.internal.analysis.TableAnalysis;
import dev.unjoin.analyzer.internal.audit.Audit;
import dev.unjoin.analyzer.internal.text.Message;
import dev.unjoin.model.Cost;
import dev.unjoin.model.ErrorCode;
import dev.unjoin.model.Notice;
import dev.unjoin.model.OptionSpelling;
import dev.unjoin.model.ReportFormat;
import dev.unjoin.model.TableName;
import dev.unjoin.report.internal.audit.AuditJson;
import dev.unjoin.report.internal.audit.AuditText;
import dev.unjoin.report.internal.diagram.Dbml;
import dev.unjoin.report.internal.diagram.Dot;
import dev.unjoin.report.internal.diagram.EntityGraph;
import dev.unjoin.report.internal.diagram.Mermaid;
import dev.unjoin.report.internal.html.HtmlReport;
import java.util.List;

/** Chooses the renderer for a result and a format. */
public final class Reports {
    private Reports() {}

    /** As HTML, an analysis alone has no list of findings: those come with an audit of its table. */
    public static String render(TableAnalysis result, ReportFormat format, OptionSpelling spelling) {
        return switch (format) {
            case TEXT -> TextReport.render(result, spelling);
            case JSON -> JsonReport.render(result, spelling);
            case HTML, MERMAID, DOT, DBML -> render(Audit.of(result), format, spelling);
        };
    }

    public static String render(Audit audit, ReportFormat format, OptionSpelling spelling) {
        return switch (format) {
            case TEXT -> AuditText.render(audit, spelling);
            case JSON -> AuditJson.render(audit, spelling);
            case HTML -> HtmlReport.render(audit, spelling);
            case MERMAID -> Mermaid.render(EntityGraph.of(audit));
            case DOT -> Dot.render(EntityGraph.of(audit));
            case DBML -> Dbml.render(EntityGraph.of(audit));
        };
    }

    public static String render(
            TableName source,
            KeyList keys,
            List<Notice> notices,
            Cost cost,
            ReportFormat format,
            OptionSpelling spelling) {
        List<String> texts = Message.texts(notices, spelling);
        return switch (format) {
            case TEXT -> TextReport.render(source, keys, texts, cost, spelling);
            case JSON -> JsonReport.render(source, keys, texts, cost);
            case HTML, MERMAID, DOT, DBML ->
                throw Message.of("Keys cannot be rendered as " + format + ". Choose TEXT or JSON.")
                        .failure(ErrorCode.INVALID_OPTION);
        };
    }
}
