package dev.unjoin.model;

import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** Spells an option as the method that sets it. */
final class JavaSpelling implements OptionSpelling {
    private static final Map<String, String> IRREGULAR = Map.ofEntries(
            Map.entry("split", "withSplits"),
            Map.entry("merge", "withMerges"),
            Map.entry("place", "withPlaces"),
            Map.entry("normal-form", "withThirdNormalForm"),
            Map.entry("interval", "withIntervals"),
            Map.entry("null", "withNulls"),
            Map.entry("driver", "withDrivers"),
            Map.entry("output", "withFolder"),
            Map.entry("format", "render"),
            Map.entry("limit", "limit"),
            Map.entry("user", "the user"),
            Map.entry("password", "the data source"),
            Map.entry("show-sql", "debug logging"),
            Map.entry("saved-analysis", "AnalysisResult.render(JSON)"),
            Map.entry("checked-table", "in check(file, table)"));

    @Override
    public String spell(String option, String value) {
        String method = IRREGULAR.getOrDefault(
                option,
                Pattern.compile("-(.)")
                        .matcher("with-" + option)
                        .replaceAll(initial -> initial.group(1).toUpperCase(Locale.ROOT)));
        return value.isEmpty() ? method : method + "(" + value + ")";
    }
}
