package dev.unjoin.report.internal.html;

import static j2html.TagCreator.a;
import static j2html.TagCreator.b;
import static j2html.TagCreator.button;
import static j2html.TagCreator.code;
import static j2html.TagCreator.div;
import static j2html.TagCreator.each;
import static j2html.TagCreator.figcaption;
import static j2html.TagCreator.figure;
import static j2html.TagCreator.h2;
import static j2html.TagCreator.h3;
import static j2html.TagCreator.i;
import static j2html.TagCreator.p;
import static j2html.TagCreator.pre;
import static j2html.TagCreator.section;
import static j2html.TagCreator.span;
import static j2html.TagCreator.strong;
import static j2html.TagCreator.table;
import static j2html.TagCreator.tbody;
import static j2html.TagCreator.td;
import static j2html.TagCreator.text;
import static j2html.TagCreator.th;
import static j2html.TagCreator.thead;
import static j2html.TagCreator.tr;

import dev.unjoin.analyzer.internal.audit.Confidence;
import dev.unjoin.analyzer.internal.audit.Size;
import dev.unjoin.analyzer.internal.text.Words;
import dev.unjoin.report.internal.Json;
import j2html.tags.DomContent;
import j2html.tags.specialized.SectionTag;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;

/** The pieces that the report's pages share. j2html escapes all text and attributes. */
final class HtmlFragments {
    private HtmlFragments() {}

    static SectionTag card(String id, String title, String lead) {
        return section(h2(title)).withId(id).withClass("card").condWith(!lead.isEmpty(), p(lead).withClass("lead"));
    }

    static DomContent tile(String figure, String label, String classes) {
        return div(strong(figure), span(label)).withClass("tile " + classes);
    }

    /** A count, coloured unless it is 0. */
    static DomContent tile(long count, String one, String many, String classes) {
        return tile(Words.number(count), count == 1 ? one : many, count == 0 ? "" : classes);
    }

    static DomContent notices(List<String> notices) {
        return each(notices, notice -> p(notice).withClass("notice"));
    }

    static DomContent sql(String text) {
        return div(
                        button("Copy").withType("button").withClass("copy"),
                        pre(code(text.strip())).withTabindex(0))
                .withClass("sql");
    }

    /** A diagram that can be zoomed and scrolled, above its legend. */
    static DomContent diagram(DomContent svg, DomContent... legend) {
        return figure(
                div(svg).withClass("canvas")
                        .withTabindex(0)
                        .attr("role", "region")
                        .attr("aria-label", "Scrollable diagram"),
                figcaption(
                        div(legend).withClass("legend"),
                        div(
                                        zoom("out", "−", "Zoom out"),
                                        zoom("in", "+", "Zoom in"),
                                        zoom("whole", "Fit", "Fit the whole diagram"))
                                .withClass("zoom")));
    }

    static DomContent swatch(String classes, String meaning) {
        return span(i().withClass("swatch " + classes), text(meaning));
    }

    /** A table whose headings end in "#" where the column holds figures. */
    static DomContent grid(List<String> headings, List<? extends DomContent> rows) {
        return div(table(
                        thead(tr(each(
                                headings,
                                heading -> th(heading.replace("#", ""))
                                        .attr("scope", "col")
                                        .withCondClass(heading.endsWith("#"), "figure")))),
                        tbody().with(rows)))
                .withClass("grid");
    }

    /** A table's name, which leads to its page where it has one. */
    static DomContent tableLink(String table, Function<String, Optional<String>> links) {
        return links.apply(table)
                .<DomContent>map(address -> a(table).withHref(address))
                .orElseGet(() -> text(table));
    }

    /** What a key or a reference rests on. */
    static DomContent status(boolean declared, Confidence confidence) {
        if (declared) {
            return span("declared").withClass("badge minor");
        }
        return span(Json.word(confidence)).withClass(confidence == Confidence.SURE ? "badge rule" : "badge doubt");
    }

    static DomContent figureCell(String figure) {
        return td(figure).withClass("figure");
    }

    /** Two bars for values and, where a sample gave an estimate, two for bytes. */
    static DomContent sizes(Size before, Size after) {
        return div(bars(
                        "Values stored",
                        (double) before.values(),
                        (double) after.values(),
                        value -> Words.number(Math.round(value))))
                .condWith(
                        before.bytes() > 0,
                        bars("Size as text, estimated", before.bytes(), after.bytes(), Words::bytes))
                .withClass("sizes");
    }

    /** How much smaller, as in "62%". */
    static String saving(Size before, Size after) {
        return Math.round(100 - 100.0 * after.values() / Math.max(1, before.values())) + "%";
    }

    private static DomContent bars(String title, double before, double after, Function<Double, String> format) {
        double most = Math.max(1, Math.max(before, after));
        return div(
                h3(title),
                bar("Before", before / most, format.apply(before)),
                bar("After", after / most, format.apply(after)));
    }

    private static DomContent bar(String when, double share, String figure) {
        return div(
                        span(when),
                        Svg.element("svg")
                                .attr("aria-hidden", "true")
                                .with(Svg.element("rect")
                                        .attr("width", Svg.number(100 * share) + "%")
                                        .attr("height", "100%")
                                        .attr("rx", 3)),
                        b(figure))
                .withClass("bar " + when.toLowerCase(Locale.ROOT));
    }

    private static DomContent zoom(String action, String label, String description) {
        return button(label).withType("button").withData("zoom", action).attr("aria-label", description);
    }
}
