package dev.unjoin.report.internal.audit;

import dev.unjoin.analyzer.internal.audit.Audit;
import dev.unjoin.analyzer.internal.audit.FindingGroup;
import dev.unjoin.analyzer.internal.audit.Key;
import dev.unjoin.analyzer.internal.audit.Reference;
import dev.unjoin.analyzer.internal.text.Words;
import dev.unjoin.model.OptionSpelling;
import dev.unjoin.report.internal.TextPage;

/** An audit's summary for a terminal. */
public final class AuditText {
    private AuditText() {}

    public static String render(Audit audit, OptionSpelling spelling) {
        TextPage page = new TextPage();
        page.paragraph(audit.subject() + " (" + audit.engine() + "): "
                + Words.count(audit.tables().size(), "table") + ", "
                + AuditSummary.count(
                        "key",
                        audit.tables().stream()
                                .flatMap(table -> table.keys().stream())
                                .map(Key::confidence)
                                .toList())
                + ", "
                + AuditSummary.count(
                        "reference",
                        audit.references().stream().map(Reference::confidence).toList()));
        page.blank().paragraph(AuditSummary.headline(audit));
        audit.notices().forEach(notice -> page.paragraph("Note: ", "      ", notice.message(spelling)));
        if (!audit.skipped().isEmpty()) {
            page.heading("Not audited");
            audit.skipped().forEach(table -> page.paragraph("", "    ", table.table() + ": " + table.reason()));
        }
        FindingGroup.byPriority(audit.findings()).forEach((priority, groups) -> {
            page.heading(priority.heading());
            groups.forEach(group -> addGroup(page, group));
        });
        return page.blank().paragraph(TextPage.cost(audit.cost())).toString();
    }

    private static void addGroup(TextPage page, FindingGroup group) {
        page.paragraph("", "  ", group.title());
        int shown = switch (group.priority()) {
            case FAULT -> 10;
            case MISSING, REDUNDANCY, QUESTION -> 3;
            case NOTE -> 0;
        };
        int size = group.findings().size();
        if (size > 1 && shown > 0) {
            group.findings().stream().limit(shown).forEach(finding -> page.paragraph("  - ", "    ", finding.title()));
            if (size > shown) {
                page.paragraph("  ", "  ", "and " + Words.number(size - shown) + " more");
            }
        }
    }
}
