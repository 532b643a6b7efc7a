package dev.unjoin.report.internal.diagram;

import dev.unjoin.report.internal.TextPage;

/** Makes a name from a database safe to draw. */
public final class Names {
    private Names() {}

    /** Control characters and line breaks are shown as escapes. */
    public static String oneLine(String name) {
        return TextPage.printable(name).replace("\n", "\\n").replaceAll("[\\uFFFE\\uFFFF]", "?");
    }
}
