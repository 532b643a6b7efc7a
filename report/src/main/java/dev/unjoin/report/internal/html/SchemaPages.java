package dev.unjoin.report.internal.html;

import static j2html.TagCreator.a;
import static j2html.TagCreator.b;
import static j2html.TagCreator.code;
import static j2html.TagCreator.div;
import static j2html.TagCreator.each;
import static j2html.TagCreator.em;
import static j2html.TagCreator.h1;
import static j2html.TagCreator.header;
import static j2html.TagCreator.iff;
import static j2html.TagCreator.p;
import static j2html.TagCreator.section;
import static j2html.TagCreator.span;
import static j2html.TagCreator.td;
import static j2html.TagCreator.tr;

import dev.unjoin.analyzer.internal.audit.Audit;
import dev.unjoin.analyzer.internal.audit.AuditedTable;
import dev.unjoin.analyzer.internal.audit.Confidence;
import dev.unjoin.analyzer.internal.audit.Finding;
import dev.unjoin.analyzer.internal.audit.Key;
import dev.unjoin.analyzer.internal.audit.Priority;
import dev.unjoin.analyzer.internal.audit.Size;
import dev.unjoin.analyzer.internal.text.Words;
import dev.unjoin.report.internal.audit.AuditSummary;
import dev.unjoin.report.internal.diagram.EntityGraph;
import dev.unjoin.report.internal.diagram.EntityGraph.Entity;
import j2html.tags.DomContent;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * The pages about a schema as a whole.
 *
 * @param graph its connected tables
 */
record SchemaPages(Audit audit, EntityGraph graph, Function<String, Optional<String>> links) {
    private static final int TOP_FINDINGS = 5;
    private static final int MOST_IN_OVERVIEW = 40;
    private static final int MOST_CONNECTED = 16;

    DomContent overview(List<String> notices) {
        List<Finding> urgent = audit.findings().stream()
                .filter(finding -> finding.priority().callsForAction())
                .toList();
        return view(
                "overview",
                "Schema audit · " + audit.engine(),
                audit.subject(),
                AuditSummary.headline(audit),
                HtmlFragments.notices(notices),
                iff(
                        !audit.skipped().isEmpty(),
                        p(a(Words.count(audit.skipped().size(), "table") + " could not be audited.")
                                        .withHref("#skipped"))
                                .withClass("notice")),
                div(
                                HtmlFragments.tile(audit.tables().size(), "table", "tables", ""),
                                HtmlFragments.tile(
                                        audit.tables().stream()
                                                .mapToLong(AuditedTable::rows)
                                                .sum(),
                                        "row",
                                        "rows",
                                        ""),
                                HtmlFragments.tile(
                                        audit.count(Priority.FAULT),
                                        "fault in the data",
                                        "faults in the data",
                                        "fault"),
                                HtmlFragments.tile(
                                        audit.count(Priority.MISSING),
                                        "missing constraint",
                                        "missing constraints",
                                        "rule"),
                                HtmlFragments.tile(audit.count(Priority.QUESTION), "question", "questions", "doubt"))
                        .withClass("tiles"),
                iff(
                        !urgent.isEmpty(),
                        HtmlFragments.card("first", "What to act on", "")
                                .with(FindingCards.list(urgent, TOP_FINDINGS, links))
                                .condWith(
                                        audit.findings().size() > urgent.size(),
                                        p(a("All findings, with questions and notes")
                                                        .withHref("#findings"))
                                                .withClass("onward"))),
                graph.entities().isEmpty() ? each() : graphCard(),
                iff(
                        audit.count(Priority.REDUNDANCY) > 0,
                        HtmlFragments.card("sizes", "Before and after", "If every hidden entity were split off.")
                                .with(HtmlFragments.sizes(
                                        total(AuditedTable::sizeBefore), total(AuditedTable::sizeAfter)))),
                HtmlFragments.card("tables", "Tables", "").with(tables()),
                iff(
                        !audit.skipped().isEmpty(),
                        HtmlFragments.card("skipped", "Not audited", "").with(skipped())));
    }

    DomContent findings() {
        return view(
                "findings",
                audit.subject(),
                "Findings",
                "The most urgent first. Each opens to its evidence, a query that reproduces it and a fix.",
                section(FindingCards.filters(audit.findings()), FindingCards.list(audit.findings(), links))
                        .withClass("card"));
    }

    DomContent references() {
        return view(
                "references",
                audit.subject(),
                "References",
                "Each was checked over both whole tables. A likely one is for someone who knows the schema to confirm.",
                section(new ReferenceGrid(audit, links).render(table -> true).orElseGet(() -> p("None was found.")))
                        .withClass("card"));
    }

    DomContent constraints() {
        return view(
                "constraints",
                audit.subject(),
                "constraints.sql",
                "The statements that declare the sure keys and references.",
                section(HtmlFragments.sql(audit.constraints())).withClass("card whole"));
    }

    /** Whether the connected tables are too many for the overview, so that their diagram has a page of its own. */
    boolean isCrowded() {
        return graph.entities().size() > MOST_IN_OVERVIEW;
    }

    DomContent wholeDiagram() {
        return view(
                "diagram",
                audit.subject(),
                "Diagram",
                "Point at a table or an arrow to pick it out. A table's own page draws its references in detail.",
                section(EntityDiagram.render(graph, Optional.empty(), links), unconnected())
                        .withClass("card"));
    }

    private DomContent graphCard() {
        return isCrowded()
                ? HtmlFragments.card("graph", "The most connected tables", "")
                        .with(
                                EntityDiagram.render(graph.mostConnected(MOST_CONNECTED), Optional.empty(), links),
                                p(a("All " + Words.number(graph.entities().size()) + " connected tables")
                                                .withHref("#diagram"))
                                        .withClass("onward"))
                : HtmlFragments.card("graph", "How the tables fit together", "")
                        .with(EntityDiagram.render(graph, Optional.empty(), links), unconnected());
    }

    private DomContent unconnected() {
        Set<String> drawn = graph.entities().stream().map(Entity::table).collect(Collectors.toSet());
        List<String> others = audit.tables().stream()
                .map(AuditedTable::label)
                .filter(table -> !drawn.contains(table))
                .toList();
        return iff(
                !others.isEmpty(),
                p(span("Without references:"), each(others, table -> HtmlFragments.tableLink(table, links)))
                        .withClass("onward names"));
    }

    private DomContent tables() {
        boolean commented = audit.tables().stream()
                .anyMatch(table -> !table.documentation().comment().isEmpty());
        Map<String, Long> urgent = audit.findings().stream()
                .filter(finding -> finding.priority().callsForAction())
                .collect(Collectors.groupingBy(finding -> finding.where().table(), Collectors.counting()));
        List<String> headings = new ArrayList<>(List.of("Table", "Key", "Rows#", "Columns#", "Indexes#", "To act on#"));
        if (commented) {
            headings.add("Comment");
        }
        return HtmlFragments.grid(
                headings,
                audit.tables().stream()
                        .map(table -> tr(
                                td(HtmlFragments.tableLink(table.label(), links)),
                                td(table.primaryKey()
                                        .filter(Key::holds)
                                        .map(SchemaPages::key)
                                        .orElse(em("none"))),
                                HtmlFragments.figureCell(Words.number(table.rows())),
                                HtmlFragments.figureCell(
                                        Words.number(table.columns().size())),
                                HtmlFragments.figureCell(Words.number(
                                        table.documentation().indexes().size())),
                                HtmlFragments.figureCell(Words.number(urgent.getOrDefault(table.label(), 0L))),
                                iff(
                                        commented,
                                        td(table.documentation().comment()).withClass("comment"))))
                        .toList());
    }

    private static DomContent key(Key key) {
        return each(
                code(String.join(", ", key.columns()) + " "),
                iff(key.confidence() == Confidence.LIKELY, HtmlFragments.status(false, key.confidence())));
    }

    private DomContent skipped() {
        return HtmlFragments.grid(
                List.of("Table", "Reason"),
                audit.skipped().stream()
                        .map(table -> tr(td(b(table.table())), td(table.reason())))
                        .toList());
    }

    private Size total(Function<AuditedTable, Size> size) {
        return audit.tables().stream().map(size).reduce(Size.NONE, Size::plus);
    }

    private static DomContent view(String id, String kicker, String title, String headline, DomContent... content) {
        return div(header(p(kicker).withClass("kicker"), h1(title), p(headline).withClass("headline")))
                .with(content)
                .withId(id)
                .withClass("view");
    }
}
