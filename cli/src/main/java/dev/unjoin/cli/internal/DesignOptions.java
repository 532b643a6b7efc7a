package dev.unjoin.cli.internal;

import dev.unjoin.OptionText;
import dev.unjoin.model.Options;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The user's say in a design. */
final class DesignOptions {
    @Option(names = "--key", paramLabel = "COLUMNS", description = "The key of the row-level table.")
    private List<String> key = new ArrayList<>();

    @Option(
            names = "--split",
            paramLabel = "COLUMNS",
            description = "Split off these columns with all that they determine, or one as a lookup table. Repeatable.")
    private List<String> splits = new ArrayList<>();

    @Option(
            names = "--keep",
            paramLabel = "COLUMN",
            description = "Keep this column in the row-level table. Repeatable.")
    private List<String> keep = new ArrayList<>();

    @Option(
            names = "--place",
            paramLabel = "COLUMNS=KEY",
            description = "Put these columns in the table of this key. Repeatable.")
    private List<String> places = new ArrayList<>();

    @Option(names = "--merge", paramLabel = "KEY", description = "Give this key no table. Repeatable.")
    private List<String> merges = new ArrayList<>();

    @Option(
            names = "--separate-roles",
            description = "Give each role of an entity its own table, such as origin and destination.")
    private boolean separateRoles;

    @Option(
            names = "--unnest",
            paramLabel = "COLUMN",
            description =
                    "Move this column's repeating group or list to a child table, or all of them with 'all'. Repeatable.")
    private List<String> unnest = new ArrayList<>();

    @Option(
            names = "--normal-form",
            paramLabel = "FORM",
            description = "entities (default), or 3nf to split every well-supported dependency.")
    private String normalForm = "entities";

    @Option(
            names = "--method",
            paramLabel = "METHOD",
            description = "complete (default), or paper for the paper's own tree.")
    private Options.Method method = Options.Method.COMPLETE;

    Options applyTo(Options options) {
        return options.withKey(SearchOptions.columns(key))
                .withSplits(splits.stream().map(OptionText::names).toList())
                .withKeep(SearchOptions.columns(keep))
                .withPlaces(OptionText.places(places))
                .withMerges(merges.stream().map(OptionText::names).toList())
                .withThirdNormalForm(OptionText.isThirdNormalForm(normalForm))
                .withSeparateRoles(separateRoles)
                .withUnnest(SearchOptions.columns(unnest))
                .withMethod(method);
    }
}
