package dev.unjoin.sql.internal.file;

import dev.unjoin.model.ErrorCode;
import dev.unjoin.model.Options;
import dev.unjoin.model.UnjoinException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The keys that values were filled down under. A file that states a group's values once has said that the group is an
 * entity, which the filled table no longer shows.
 *
 * @param keys each with one of the columns that were filled under it
 */
public record FilledGroups(Map<String, String> keys) {
    public static final FilledGroups NONE = new FilledGroups(Map.of());

    /** Analyzes with each group split off, unless the data or the user's options rule that out. */
    public <T> T analyze(Options options, Function<Options, T> analysis) {
        if (keys.isEmpty() || !options.merges().isEmpty()) {
            return analysis.apply(options);
        }
        // A key that does not determine its filled column would get a mere lookup table. The place has it refused.
        Map<String, List<String>> places = new HashMap<>();
        keys.forEach((key, column) -> places.put(column, List.of(key)));
        places.putAll(options.places());
        try {
            return analysis.apply(options.withPlaces(places)
                    .withSplits(Stream.concat(
                                    options.splits().stream(),
                                    keys.keySet().stream().map(List::of))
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
