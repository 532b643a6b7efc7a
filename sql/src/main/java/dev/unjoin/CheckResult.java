package dev.unjoin;

import dev.unjoin.analyzer.internal.audit.Verdict;
import dev.unjoin.model.Beta;
import dev.unjoin.model.Cost;
import dev.unjoin.model.ErrorCode;
import dev.unjoin.report.internal.audit.CheckReport;
import java.util.List;

/** What today's data says about a saved design or audit. Immutable. */
@Beta
public final class CheckResult {
    private final List<Verdict> verdicts;
    private final Cost cost;

    CheckResult(List<Verdict> verdicts, Cost cost) {
        this.verdicts = List.copyOf(verdicts);
        this.cost = cost;
    }

    /** Whether every check was made and passed. */
    public boolean passed() {
        return Verdict.count(verdicts, Verdict.Outcome.PASSED) == verdicts.size();
    }

    /**
     * Fails unless all passed.
     *
     * @throws UnjoinException with {@link ErrorCode#CHECK_FAILED} for a violation, else with {@link ErrorCode#DATABASE_ERROR}
     */
    public void requirePassed() {
        Verdict.requirePassed(verdicts);
    }

    /** Each violation with the query that lists its rows, and a summary. */
    public String text() {
        return CheckReport.text(verdicts, cost);
    }

    /** One test case for each check. */
    public String junitXml() {
        return CheckReport.junit(verdicts, cost);
    }
}
