package dev.unjoin.cli.internal;

import dev.unjoin.model.OptionSpelling;

/** Spells an option as its flag. */
public enum FlagSpelling implements OptionSpelling {
    FLAGS;

    @Override
    public String spell(String option, String value) {
        String given = value.isEmpty() ? option : option + " " + value;
        return switch (given) {
            case "sample-rows 0" -> "--no-sample";
            case "header" -> "--header or --no-header";
            case "header false", "fill-down false" -> "--no-" + option;
            case "password" -> ConnectionOptions.PASSWORD_VARIABLE;
            case "saved-analysis" -> "analyze --format json";
            case "checked-table" -> "after the URL";
            default -> "--" + (value.isEmpty() ? option : option + " " + quoted(value));
        };
    }

    /** A value can hold a column's name, and is pasted into a shell. */
    private static String quoted(String value) {
        return value.matches("[\\p{L}\\p{N}_.,=/:@%+-]+") ? value : "'" + value.replace("'", "'\\''") + "'";
    }
}
