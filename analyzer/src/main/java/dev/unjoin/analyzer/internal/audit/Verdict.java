package dev.unjoin.analyzer.internal.audit;

import dev.unjoin.analyzer.internal.text.Message;
import dev.unjoin.analyzer.internal.text.Words;
import dev.unjoin.model.ErrorCode;
import java.util.List;
import java.util.Optional;

/**
 * What today's data says about a claim.
 *
 * @param message the violation or the error, in sentences; empty when it passed
 * @param query a SELECT that lists the violating rows, or empty
 */
public record Verdict(Claim claim, Outcome outcome, String message, String query, Optional<ExampleRows> examples) {
    /** How a check ended. */
    public enum Outcome {
        PASSED,
        FAILED,
        /** It could not be checked, which is never a pass. */
        ERROR
    }

    public static Verdict of(Claim claim, Outcome outcome, String message) {
        return new Verdict(claim, outcome, message, "", Optional.empty());
    }

    public static long count(List<Verdict> verdicts, Outcome outcome) {
        return verdicts.stream().filter(verdict -> verdict.outcome() == outcome).count();
    }

    /** Throws unless all passed; a violation counts before an error. */
    public static void requirePassed(List<Verdict> verdicts) {
        String of = " of " + Words.count(verdicts.size(), "check");
        if (count(verdicts, Outcome.FAILED) > 0) {
            throw Message.of(count(verdicts, Outcome.FAILED) + of
                            + " failed. Repair the rows, or save the design or audit again to accept them.")
                    .failure(ErrorCode.CHECK_FAILED);
        }
        if (count(verdicts, Outcome.ERROR) > 0) {
            throw Message.of(count(verdicts, Outcome.ERROR) + of
                            + " could not be made. The reasons are listed with them.")
                    .failure(ErrorCode.DATABASE_ERROR);
        }
    }
}
