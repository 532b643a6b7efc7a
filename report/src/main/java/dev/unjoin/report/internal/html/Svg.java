package dev.unjoin.report.internal.html;

import static j2html.TagCreator.tag;

import dev.unjoin.report.internal.diagram.Names;
import j2html.tags.ContainerTag;
import j2html.tags.DomContent;
import java.math.BigDecimal;

/** SVG elements, and the measures of the monospaced text in them. */
final class Svg {
    static final double CHARACTER = 7.3;
    static final double LINE = 19;
    static final double PADDING = 10;
    private static final int LONGEST_LABEL = 34;
    private static final int FIRST_WIDE_CHARACTER = 0x1100;

    private Svg() {}

    static ContainerTag<?> group(String classes) {
        return element("g").withClass(classes);
    }

    static ContainerTag<?> element(String name) {
        return tag(name);
    }

    static DomContent rectangle(String classes, double x, double y, double width, double height, double radius) {
        return element("rect")
                .withClass(classes)
                .attr("x", number(x))
                .attr("y", number(y))
                .attr("width", number(width))
                .attr("height", number(height))
                .attr("rx", number(radius));
    }

    /** A long text is cut short, and has all of itself as its tooltip. */
    static ContainerTag<?> label(String classes, double x, double y, String text) {
        String shown = shortened(text);
        ContainerTag<?> label = element("text")
                .withClass(classes)
                .attr("x", number(x))
                .attr("y", number(y))
                .withText(shown);
        return shown.equals(text) ? label : label.with(tooltip(text));
    }

    static DomContent tooltip(String text) {
        return element("title").withText(Names.oneLine(text));
    }

    static double width(String text) {
        return CHARACTER
                * shortened(text)
                        .codePoints()
                        .map(character -> character >= FIRST_WIDE_CHARACTER ? 2 : 1)
                        .sum();
    }

    static String number(double value) {
        return BigDecimal.valueOf(Math.round(value * 10), 1)
                .stripTrailingZeros()
                .toPlainString();
    }

    private static String shortened(String text) {
        String line = Names.oneLine(text);
        return line.codePointCount(0, line.length()) > LONGEST_LABEL
                ? line.substring(0, line.offsetByCodePoints(0, LONGEST_LABEL - 2)) + "…"
                : line;
    }
}
