package dev.unjoin.model;

/** How a front end writes an option that a message or a report mentions. */
@Beta
@FunctionalInterface
public interface OptionSpelling {
    /** The library's own methods, such as {@code withMaxTime}. */
    OptionSpelling JAVA = new JavaSpelling();

    /**
     * Writes an option as the user would give it. Later releases mention more options.
     *
     * @param option the command's flag without its dashes, such as {@code max-time}; docs/library.md lists the few others
     * @param value empty where the option is only named
     */
    String spell(String option, String value);
}
