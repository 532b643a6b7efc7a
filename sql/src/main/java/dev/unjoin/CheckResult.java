package dev.unjoin;

import dev.unjoin.analyzer.internal.audit.Verdict;
import dev.unjoin.model.Beta;
import dev.unjoin.model.Cost;
import dev.unjoin.model.ErrorCode;
import dev.unjoin.model.Notice;
import dev.unjoin.report.internal.audit.CheckReport;
import java.util.List;

/** What today's data says about a saved design or audit. Immutable. */
@Beta
public final class CheckResult {
    private final List<Verdict> verdicts;
    private final List<Notice> notices;
    private final Cost cost;

    CheckResult(List<Verdict> verdicts, List<Notice> notices, Cost cost) {
        this.notices = List.copyOf(notices);
        this.verdicts = List.copyOf(verdicts);
        this.cost = cost;
    }

    /** Whether every check was made and passed, {@link #questions} aside. */
    public boolean passed() {
        return binding().stream().allMatch(verdict -> verdict.outcome() == Verdict.Outcome.PASSED);
    }

    /** The likely keys and references that the data now contradicts, each in a sentence. They fail nothing. */
    public List<String> questions() {
        return verdicts.stream()
                .filter(CheckReport::isQuestion)
                .map(verdict -> verdict.claim().table() + ": " + verdict.claim().label() + "? " + verdict.message())
                .toList();
    }

    /**
     * Fails unless all passed.
     *
     * @throws UnjoinException with {@link ErrorCode#CHECK_FAILED} for a violation, else with {@link ErrorCode#DATABASE_ERROR}
     */
    public void requirePassed() {
        Verdict.requirePassed(binding());
    }

    /** Remarks on the file that was checked. */
    public List<Notice> notices() {
        return notices;
    }

    /** Each violation with the query that lists its rows, and a summary. */
    public String text() {
        return CheckReport.text(verdicts, cost);
    }

    /** One test case for each check. */
    public String junitXml() {
        return CheckReport.junit(verdicts, cost);
    }

    private List<Verdict> binding() {
        return verdicts.stream()
                .filter(verdict -> !CheckReport.isQuestion(verdict))
                .toList();
    }
}
