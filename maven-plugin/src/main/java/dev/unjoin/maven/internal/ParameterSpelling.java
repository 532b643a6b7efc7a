package dev.unjoin.maven.internal;

import dev.unjoin.model.OptionSpelling;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * Spells an option as the goal's parameter.
 *
 * @param serverId the server in settings.xml that may hold the login
 */
public record ParameterSpelling(String serverId) implements OptionSpelling {
    @Override
    public String spell(String option, String value) {
        return switch (option) {
            case "password" -> "<password> or the server " + serverId + " of settings.xml";
            case "show-sql" -> "-X";
            case "saved-analysis" -> "unjoin:analyze";
            case "checked-table" -> "under \"source\" in the file";
            case "driver" -> element("dependencies", value);
            case "include", "exclude", "split", "merge", "place" -> element(option + "s", value);
            default ->
                element(
                        Pattern.compile("-(.)")
                                .matcher(option)
                                .replaceAll(initial -> initial.group(1).toUpperCase(Locale.ROOT)),
                        value);
        };
    }

    private static String element(String name, String value) {
        return "<" + name + ">" + (value.isEmpty() ? "" : value + "</" + name + ">");
    }
}
