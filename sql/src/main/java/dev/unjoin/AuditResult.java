package dev.unjoin;

import dev.unjoin.analyzer.internal.audit.Audit;
import dev.unjoin.analyzer.internal.audit.Finding;
import dev.unjoin.model.Beta;
import dev.unjoin.model.Notice;
import dev.unjoin.model.OptionSpelling;
import dev.unjoin.model.ReportFormat;
import dev.unjoin.report.internal.Reports;
import java.nio.file.Path;
import java.util.List;

/** What an audit found. Its JSON has every detail. Immutable. */
@Beta
public final class AuditResult {
    private final Audit audit;
    private final List<Path> files;
    private final OptionSpelling spelling;

    AuditResult(Audit audit, List<Path> files, OptionSpelling spelling) {
        this.audit = audit;
        this.files = List.copyOf(files);
        this.spelling = spelling;
    }

    /** The title of each finding, the weightiest first. */
    public List<String> findingTitles() {
        return audit.findings().stream().map(Finding::title).toList();
    }

    /** Whether every chosen table was audited in full, and no finding calls for action. Questions and notes may remain. */
    public boolean clean() {
        return audit.isClean();
    }

    /** Declared and found, sure and likely. */
    public List<AuditedKey> keys() {
        return audit.tables().stream()
                .flatMap(table -> table.keys().stream().map(key -> new AuditedKey(table.label(), key)))
                .toList();
    }

    /** Declared and found, sure and likely. */
    public List<AuditedReference> references() {
        return audit.references().stream().map(AuditedReference::new).toList();
    }

    /** The columns that refer to one of several tables, as {@code table.column}. They are not among the {@link #references}. */
    public List<String> polymorphicColumns() {
        return audit.polymorphicReferences().stream()
                .map(reference -> reference.from().label())
                .toList();
    }

    /** The statements that declare the sure keys and references. */
    public String constraintsSql() {
        return audit.constraints();
    }

    /** The tables that were chosen and could not be audited. */
    public List<String> skippedTables() {
        return audit.skipped().stream().map(Audit.Skipped::table).toList();
    }

    /** Whether the budget ran out. */
    public boolean partial() {
        return audit.partial();
    }

    public List<Notice> notices() {
        return audit.notices();
    }

    /** The files that were written. */
    public List<Path> files() {
        return files;
    }

    /** The JSON can be given to {@link Unjoin#check}. */
    public String render(ReportFormat format) {
        return Reports.render(audit, format, spelling);
    }
}
