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
            case "password" -> ConnectionOptions.PASSWORD_VARIABLE;
            case "saved-analysis" -> "analyze --format json";
            case "checked-table" -> "after the URL";
            default -> "--" + given;
        };
    }
}
