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
import static j2html.TagCreator.h3;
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
import dev.unjoin.analyzer.internal.audit.FindingGroup;
import dev.unjoin.analyzer.internal.audit.Priority;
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

/** Findings as rows that open to their evidence, query and fix. Like ones are folded into one row. */
final class FindingCards {
    private FindingCards() {}

    /** Under a heading for each priority. {@code links} gives the address of a table's page, if there is one to go to. */
    static DomContent list(List<Finding> findings, Function<String, Optional<String>> links) {
        return list(findings, Integer.MAX_VALUE, links);
    }

    /** With at most so many findings of each group, and a link to the rest. */
    static DomContent list(List<Finding> findings, int limit, Function<String, Optional<String>> links) {
        if (findings.isEmpty()) {
            return p("Nothing to report.").withClass("lead");
        }
        return div(each(
                        FindingGroup.byPriority(findings),
                        (priority, groups) -> div(
                                        h3(priority.heading()), each(groups, group -> group(group, limit, links)))
                                .withClass("priority")))
                .withClass("findings");
    }

    private static DomContent group(FindingGroup group, int limit, Function<String, Optional<String>> links) {
        int size = group.findings().size();
        DomContent cards = each(group.findings().stream()
                .limit(limit)
                .map(finding ->
                        card(finding, size == 1, links.apply(finding.where().table()))));
        if (size == 1) {
            return cards;
        }
        return details(
                        summary(
                                badge(group.kind(), group.priority()),
                                span(group.title()).withClass("title")),
                        cards)
                .condWith(
                        size > limit,
                        p(a("All " + Words.number(size)).withHref("#findings")).withClass("onward"))
                .withClass("group")
                .condAttr(group.priority() == Priority.FAULT, "open", null);
    }

    /** Buttons that narrow the list beside them to one kind. */
    static DomContent filters(List<Finding> findings) {
        Map<Finding.Kind, Long> counts =
                findings.stream().collect(Collectors.groupingBy(Finding::kind, TreeMap::new, Collectors.counting()));
        return div(each(
                        counts,
                        (kind, count) -> button(text(kind.label()), b(Words.number(count)))
                                .withType("button")
                                .withData("filter", Json.word(kind))
                                .attr("aria-pressed", "false")))
                .withClass("filters")
                .attr("role", "group")
                .attr("aria-label", "Kinds of finding");
    }

    private static DomContent badge(Finding.Kind kind, Priority priority) {
        String tone = switch (priority) {
            case FAULT -> "fault";
            case MISSING -> "rule";
            case REDUNDANCY -> "found";
            case QUESTION -> "doubt";
            case NOTE -> "minor";
        };
        return span(kind.label()).withClass("badge " + tone);
    }

    private static DomContent card(Finding finding, boolean alone, Optional<String> link) {
        DomContent heading = summary(
                iff(alone, badge(finding.kind(), finding.priority())),
                span(finding.title()).withClass("what"));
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
