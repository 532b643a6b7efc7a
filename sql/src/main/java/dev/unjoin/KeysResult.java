package dev.unjoin;

import dev.unjoin.analyzer.internal.analysis.KeyList;
import dev.unjoin.model.Beta;
import dev.unjoin.model.Cost;
import dev.unjoin.model.Notice;
import dev.unjoin.model.OptionSpelling;
import dev.unjoin.model.ReportFormat;
import dev.unjoin.model.TableName;
import dev.unjoin.report.internal.Reports;
import java.util.List;

/** Minimal keys of a table, or determinants of some of its columns. Immutable. */
@Beta
public final class KeysResult {
    private final TableName source;
    private final KeyList keys;
    private final List<Notice> notices;
    private final Cost cost;
    private final OptionSpelling spelling;

    KeysResult(TableName source, KeyList keys, List<Notice> notices, Cost cost, OptionSpelling spelling) {
        this.source = source;
        this.keys = keys;
        this.notices = List.copyOf(notices);
        this.cost = cost;
        this.spelling = spelling;
    }

    /** The columns of each, the shortest first. */
    public List<List<String>> keys() {
        return keys.keys().stream().map(KeyList.Determinant::columns).toList();
    }

    /** Rows that repeat another in every column. The keys tell rows apart only up to these. */
    public long duplicateRows() {
        return keys.duplicateRows();
    }

    /** Whether the budget ran out. */
    public boolean partial() {
        return keys.partial();
    }

    public List<Notice> notices() {
        return notices;
    }

    /** As text or JSON, which also give each key's error under an epsilon. */
    public String render(ReportFormat format) {
        return Reports.render(source, keys, notices, cost, format, spelling);
    }
}
