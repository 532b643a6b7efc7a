package dev.unjoin.analyzer.internal.probe;

import dev.unjoin.analyzer.internal.text.Message;
import dev.unjoin.model.ErrorCode;
import dev.unjoin.model.UnjoinException;

/** Thrown in place of an answer once the statements or the time allowed are used up. */
public final class BudgetExceeded extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final transient Message budget;

    /** Takes the option that set the limit, with its value. */
    public BudgetExceeded(Message budget) {
        super("The budget ran out.");
        this.budget = budget;
    }

    public Message budget() {
        return budget;
    }

    /** The failure to report where there is no partial result to give. */
    public UnjoinException asFailure() {
        return Message.of("The budget (", budget, ") ran out. Raise it and run again.")
                .failure(ErrorCode.BUDGET_EXCEEDED, this);
    }
}
