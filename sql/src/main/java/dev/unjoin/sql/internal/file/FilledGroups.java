package dev.unjoin.sql.internal.file;

import dev.unjoin.model.ErrorCode;
import dev.unjoin.model.Options;
import dev.unjoin.model.UnjoinException;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The keys that values were filled down under. A file that states a group's values once has said that the group is an
 * entity, which the filled table no longer shows.
 */
public record FilledGroups(List<String> keys) {
    public static final FilledGroups NONE = new FilledGroups(List.of());

    /** Analyzes with each group split off, unless the data or the user's options rule that out. */
    public <T> T analyze(Options options, Function<Options, T> analysis) {
        if (keys.isEmpty() || !options.merges().isEmpty()) {
            return analysis.apply(options);
        }
        try {
            return analysis.apply(options.withSplits(
                    Stream.concat(options.splits().stream(), keys.stream().map(List::of))
                            .distinct()
                            .toList()));
        } catch (UnjoinException refusal) {
            if (!Set.of(ErrorCode.INVALID_OPTION, ErrorCode.DESIGN_CONTRADICTED, ErrorCode.NOT_FOUND)
                    .contains(refusal.code())) {
                throw refusal;
            }
            return analysis.apply(options);
        }
    }
}
