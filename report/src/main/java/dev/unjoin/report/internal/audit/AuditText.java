package dev.unjoin.report.internal.audit;

import dev.unjoin.analyzer.internal.audit.Audit;
import dev.unjoin.analyzer.internal.text.Words;
import dev.unjoin.model.OptionSpelling;
import dev.unjoin.report.internal.TextPage;
import java.util.Locale;

/** An audit's summary for a terminal. */
public final class AuditText {
    private static final int SHOWN_FINDINGS = 10;

    private AuditText() {}

    public static String render(Audit audit, OptionSpelling spelling) {
        TextPage page = new TextPage();
        page.paragraph(audit.subject() + " (" + audit.engine() + "): "
                + Words.count(audit.tables().size(), "table") + ", "
                + Words.count(audit.references().size(), "reference") + ", "
                + Words.count(audit.findings().size(), "finding"));
        audit.notices().forEach(notice -> page.paragraph("Note: ", "      ", notice.message(spelling)));
        if (!audit.skipped().isEmpty()) {
            page.heading("Not audited");
            audit.skipped().forEach(table -> page.paragraph("", "    ", table.table() + ": " + table.reason()));
        }
        if (!audit.findings().isEmpty()) {
            page.heading(
                    audit.findings().size() > SHOWN_FINDINGS
                            ? "The " + SHOWN_FINDINGS + " weightiest findings"
                            : "Findings");
            audit.findings().stream()
                    .limit(SHOWN_FINDINGS)
                    .forEach(finding -> page.paragraph(
                            String.format(Locale.ROOT, "%3d  ", finding.weight()), "     ", finding.title()));
        }
        return page.blank().paragraph(TextPage.cost(audit.cost())).toString();
    }
}
