package dev.unjoin.report.internal.html;

import static j2html.TagCreator.a;
import static j2html.TagCreator.b;
import static j2html.TagCreator.button;
import static j2html.TagCreator.dd;
import static j2html.TagCreator.details;
import static j2html.TagCreator.div;
import static j2html.TagCreator.dl;
import static j2html.TagCreator.dt;
import static j2html.TagCreator.each;
import static j2html.TagCreator.em;
import static j2html.TagCreator.iff;
import static j2html.TagCreator.p;
import static j2html.TagCreator.span;
import static j2html.TagCreator.summary;
import static j2html.TagCreator.table;
import static j2html.TagCreator.tbody;
import static j2html.TagCreator.td;
import static j2html.TagCreator.text;
import static j2html.TagCreator.th;
import static j2html.TagCreator.thead;
import static j2html.TagCreator.tr;

import dev.unjoin.analyzer.internal.audit.ExampleRows;
import dev.unjoin.analyzer.internal.audit.Finding;
import dev.unjoin.analyzer.internal.text.Words;
import dev.unjoin.report.internal.Json;
import dev.unjoin.report.internal.diagram.Names;
import j2html.tags.DomContent;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Findings as rows that open to their evidence, query and fix. */
final class FindingCards {
    private FindingCards() {}

    /** {@code links} gives the address of a table's page, if there is one to go to. */
    static DomContent list(List<Finding> findings, Function<String, Optional<String>> links) {
        return findings.isEmpty()
                ? p("Nothing to report.").withClass("lead")
                : div(each(
                                findings,
                                finding -> card(
                                        finding, links.apply(finding.where().table()))))
                        .withClass("findings");
    }

    /** Buttons that narrow the list beside them to one kind. */
    static DomContent filters(List<Finding> findings) {
        Map<Finding.Kind, Long> counts =
                findings.stream().collect(Collectors.groupingBy(Finding::kind, TreeMap::new, Collectors.counting()));
        return div(each(
                        counts,
                        (kind, count) -> button(text(kind.label()), b(Words.number(count)))
                                .withType("button")
                                .withClass(tone(kind))
                                .withData("filter", Json.word(kind))
                                .attr("aria-pressed", "false")))
                .withClass("filters")
                .attr("role", "group")
                .attr("aria-label", "Kinds of finding");
    }

    /** Whether the data is at fault, rather than the design. */
    static boolean isFault(Finding finding) {
        return tone(finding.kind()).equals("fault");
    }

    private static String tone(Finding.Kind kind) {
        return switch (kind) {
            case BROKEN_KEY, ORPHAN_ROWS, DUPLICATE_ROWS, NEAR_KEY -> "fault";
            case NEAR_DEPENDENCY -> "doubt";
            case HIDDEN_ENTITY -> "found";
            case UNDECLARED_KEY, UNDECLARED_REFERENCE -> "rule";
            case EMPTY_COLUMN, CONSTANT_COLUMN -> "minor";
        };
    }

    private static DomContent card(Finding finding, Optional<String> link) {
        DomContent heading = summary(
                span(finding.kind().label()).withClass("badge " + tone(finding.kind())),
                span(finding.title()).withClass("what"),
                span(String.valueOf(finding.weight())).withClass("weight").withTitle("Weight, from 0 to 100"));
        DomContent body = dl(
                dt("Evidence"),
                dd(p(finding.evidence()), iff(finding.examples(), FindingCards::examples)),
                dt("Reproduce"),
                dd(HtmlFragments.sql(finding.query() + ";")),
                dt("Suggested fix"),
                dd(
                        p(
                                text(finding.fix() + " "),
                                iff(
                                        link,
                                        address -> a("Open " + finding.where().table())
                                                .withHref(address))),
                        iff(!finding.fixSql().isEmpty(), HtmlFragments.sql(finding.fixSql()))));
        return details(heading, body)
                .withClass("finding")
                .withData("kind", Json.word(finding.kind()))
                .withData("search", finding.kind().label() + " " + finding.title() + " " + finding.evidence());
    }

    private static DomContent examples(ExampleRows examples) {
        return div(table(
                        thead(tr(each(examples.columns(), column -> th(column).attr("scope", "col")))),
                        tbody(each(examples.rows(), row -> tr(each(row, FindingCards::cell))))))
                .withClass("grid examples");
    }

    private static DomContent cell(Optional<String> value) {
        return value.map(text -> td(Names.oneLine(text))).orElseGet(() -> td(em("NULL")));
    }
}
