package dev.unjoin.analyzer.internal.analysis;

import dev.unjoin.analyzer.internal.advice.Explanation;
import dev.unjoin.model.CloseCall;
import java.util.List;

/** What an analysis says beside its tables. */
public record Advice(List<CloseCall> closeCalls, List<Explanation> explanations) {
    public static final Advice NONE = new Advice(List.of(), List.of());
}
