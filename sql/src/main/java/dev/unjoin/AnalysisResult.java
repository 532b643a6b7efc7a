package dev.unjoin;

import dev.unjoin.analyzer.internal.analysis.TableAnalysis;
import dev.unjoin.analyzer.internal.audit.Audit;
import dev.unjoin.analyzer.internal.proof.SavedDesign;
import dev.unjoin.model.Analysis;
import dev.unjoin.model.Beta;
import dev.unjoin.model.CloseCall;
import dev.unjoin.model.Notice;
import dev.unjoin.model.OptionSpelling;
import dev.unjoin.model.Options;
import dev.unjoin.model.ReportFormat;
import dev.unjoin.report.internal.Reports;
import java.util.List;
import java.util.stream.Stream;

/** All that Unjoin found in one table. Unlike {@link Analysis}, it grows with later releases. Immutable. */
@Beta
public final class AnalysisResult {
    private final TableAnalysis result;
    private final Audit withFindings;
    private final OptionSpelling spelling;
    private final SavedDesign edits;

    AnalysisResult(TableAnalysis result, OptionSpelling spelling) {
        this(Audit.of(result), spelling);
    }

    /** Takes an audit of one table. */
    AnalysisResult(Audit withFindings, OptionSpelling spelling) {
        this(withFindings, spelling, SavedDesign.NONE);
    }

    private AnalysisResult(Audit withFindings, OptionSpelling spelling, SavedDesign edits) {
        this.edits = edits;
        this.result = withFindings.tables().get(0).result().orElseThrow();
        this.withFindings = withFindings;
        this.spelling = spelling;
    }

    public Analysis analysis() {
        return result.analysis();
    }

    public List<Notice> notices() {
        return Stream.of(edits.notices(), result.notices(), withFindings.notices())
                .flatMap(List::stream)
                .toList();
    }

    /** The choices that were nearly made otherwise, those that matter most first. */
    public List<CloseCall> closeCalls() {
        return result.advice().closeCalls();
    }

    /** The JSON is a design file too. The HTML lists findings if {@link Options#withFindings} asked for them. */
    public String render(ReportFormat format) {
        return format == ReportFormat.HTML
                ? Reports.render(withFindings, format, spelling)
                : Reports.render(result, format, spelling);
    }

    /** Keeps the design that was proved, for its notices and for a migration's renames. Reports show neither. */
    AnalysisResult proving(SavedDesign design) {
        return new AnalysisResult(withFindings, spelling, design);
    }

    SavedDesign edits() {
        return edits;
    }

    TableAnalysis result() {
        return result;
    }
}
