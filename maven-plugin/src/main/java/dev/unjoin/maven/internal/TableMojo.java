package dev.unjoin.maven.internal;

import dev.unjoin.OptionText;
import dev.unjoin.model.Options;
import dev.unjoin.model.UnjoinException;
import java.io.File;
import java.util.List;
import org.apache.maven.plugins.annotations.Parameter;
import org.jspecify.annotations.Nullable;

/** A goal that searches one table. */
abstract class TableMojo extends DatabaseMojo {
    /** The table or view: name or schema.name. */
    @Parameter(property = "unjoin.table")
    private @Nullable String table;

    /** The only columns to analyze. */
    @Parameter(property = "unjoin.includes")
    private List<String> includes = List.of();

    /** Columns to leave out. */
    @Parameter(property = "unjoin.excludes")
    private List<String> excludes = List.of();

    /** A SQL condition that narrows the rows. */
    @Parameter(property = "unjoin.where")
    private @Nullable String where;

    /** The share of rows that may contradict a dependency. */
    @Parameter(property = "unjoin.epsilon", defaultValue = "0")
    private double epsilon;

    /** Seeds the sample and the search. */
    @Parameter(property = "unjoin.seed")
    private @Nullable Long seed;

    /** The columns of the row-level table's key. */
    @Parameter(property = "unjoin.key")
    private List<String> key = List.of();

    /** Determinants to split off, each one column or several separated by commas. */
    @Parameter(property = "unjoin.splits")
    private List<String> splits = List.of();

    /** Columns that stay in the row-level table. */
    @Parameter(property = "unjoin.keep")
    private List<String> keep = List.of();

    /** Columns and the key of the table to put them in, each as COLUMNS=KEY. */
    @Parameter(property = "unjoin.places")
    private List<String> places = List.of();

    /** Keys that get no table, each one column or several separated by commas. */
    @Parameter(property = "unjoin.merges")
    private List<String> merges = List.of();

    /** Gives each role of an entity its own table. */
    @Parameter(property = "unjoin.separateRoles", defaultValue = "false")
    private boolean separateRoles;

    /** Columns whose repeating group or list moves to a child table, or all. */
    @Parameter(property = "unjoin.unnest")
    private List<String> unnest = List.of();

    /** entities, or 3nf to split every well-supported dependency. */
    @Parameter(property = "unjoin.normalForm", defaultValue = "entities")
    private String normalForm;

    /** A file that keeps counts between runs. */
    @Parameter(property = "unjoin.cache")
    private @Nullable File cache;

    final String table() {
        if (table == null) {
            throw UnjoinException.input(
                    "No table is named. Set <table> in the plugin's configuration, or -Dunjoin.table.");
        }
        return table;
    }

    final Options options(Options limits) {
        Options options = limits.withInclude(includes)
                .withExclude(excludes)
                .withEpsilon(epsilon)
                .withKey(key)
                .withSplits(splits.stream().map(OptionText::names).toList())
                .withKeep(keep)
                .withPlaces(OptionText.places(places))
                .withMerges(merges.stream().map(OptionText::names).toList())
                .withSeparateRoles(separateRoles)
                .withUnnest(unnest)
                .withThirdNormalForm(OptionText.isThirdNormalForm(normalForm));
        options = seed == null ? options : options.withSeed(seed);
        options = where == null ? options : options.withWhere(where);
        return cache == null ? options : options.withCache(cache.toPath());
    }
}
