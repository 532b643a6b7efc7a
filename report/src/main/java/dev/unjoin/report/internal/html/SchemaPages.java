package dev.unjoin.report.internal.html;

import static j2html.TagCreator.a;
import static j2html.TagCreator.b;
import static j2html.TagCreator.br;
import static j2html.TagCreator.code;
import static j2html.TagCreator.div;
import static j2html.TagCreator.em;
import static j2html.TagCreator.h1;
import static j2html.TagCreator.header;
import static j2html.TagCreator.iff;
import static j2html.TagCreator.p;
import static j2html.TagCreator.section;
import static j2html.TagCreator.span;
import static j2html.TagCreator.td;
import static j2html.TagCreator.text;
import static j2html.TagCreator.tr;

import dev.unjoin.analyzer.internal.audit.Audit;
import dev.unjoin.analyzer.internal.audit.AuditedTable;
import dev.unjoin.analyzer.internal.audit.Endpoint;
import dev.unjoin.analyzer.internal.audit.Finding;
import dev.unjoin.analyzer.internal.audit.Size;
import dev.unjoin.analyzer.internal.text.Words;
import dev.unjoin.report.internal.diagram.EntityGraph;
import dev.unjoin.report.internal.diagram.EntityGraph.Entity;
import j2html.tags.DomContent;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The pages about a schema as a whole. */
record SchemaPages(Audit audit, EntityGraph graph, Function<String, Optional<String>> links) {
    private static final int TOP_FINDINGS = 5;
    /** Beyond this, hidden entities are drawn only on their tables' pages. */
    private static final int MOST_ENTITIES = 40;

    private static final int MOST_CONNECTED = 16;

    DomContent overview(List<String> notices) {
        Size before = total(AuditedTable::sizeBefore);
        Size after = total(AuditedTable::sizeAfter);
        long faults = audit.findings().stream().filter(FindingCards::isFault).count();
        long entities = count(Finding.Kind.HIDDEN_ENTITY);
        List<Finding> top = audit.findings().stream().limit(TOP_FINDINGS).toList();
        return view(
                "overview",
                "Schema audit · " + audit.engine(),
                audit.subject(),
                headline(faults, entities),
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
                                HtmlFragments.tile(audit.references().size(), "reference", "references", "rule"),
                                HtmlFragments.tile(entities, "hidden entity", "hidden entities", "found"),
                                HtmlFragments.tile(faults, "fault in the data", "faults in the data", "fault"))
                        .withClass("tiles"),
                HtmlFragments.card("first", "What matters most", "")
                        .with(FindingCards.list(top, links))
                        .condWith(
                                audit.findings().size() > top.size(),
                                p(a("All " + Words.count(audit.findings().size(), "finding"))
                                                .withHref("#findings"))
                                        .withClass("onward")),
                graphCard(),
                iff(
                        after.values() < before.values(),
                        HtmlFragments.card("sizes", "Before and after", "If every hidden entity were split off.")
                                .with(HtmlFragments.sizes(before, after))),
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
                "The weightiest first. Each opens to its evidence, a query that reproduces it and a fix.",
                section(FindingCards.filters(audit.findings()), FindingCards.list(audit.findings(), links))
                        .withClass("card"));
    }

    DomContent references() {
        List<? extends DomContent> rows = audit.references().stream()
                .map(reference -> tr(
                                endpoint(reference.link().from()),
                                endpoint(reference.link().to()),
                                td(reference.evidence()).withClass("why"),
                                td(reference.orphanRows() == 0
                                                ? text("0")
                                                : span(Words.number(reference.orphanRows()))
                                                        .withClass("badge fault"))
                                        .withClass("figure"))
                        .withData("search", reference.link().label()))
                .toList();
        return view(
                "references",
                audit.subject(),
                "References",
                "Each was checked over both whole tables.",
                section(
                                rows.isEmpty()
                                        ? p("None was found.")
                                        : HtmlFragments.grid(List.of("From", "To", "Evidence", "Orphan rows#"), rows))
                        .withClass("card"));
    }

    DomContent constraints() {
        return view(
                "constraints",
                audit.subject(),
                "constraints.sql",
                "The statements that declare what was proved.",
                section(HtmlFragments.sql(audit.constraints())).withClass("card whole"));
    }

    private String headline(long faults, long entities) {
        long keys = count(Finding.Kind.UNDECLARED_KEY);
        long references = count(Finding.Kind.UNDECLARED_REFERENCE);
        return (faults == 0
                        ? "No broken keys, orphans or duplicate rows were found."
                        : "The data has " + Words.count(faults, "fault")
                                + " to repair: broken keys, orphans or duplicate rows.")
                + (keys + references == 0
                        ? ""
                        : " " + Words.count(keys, "key") + " and " + Words.count(references, "reference")
                                + " hold without being declared.")
                + (entities == 0
                        ? ""
                        : " " + Words.count(entities, "entity is", "entities are")
                                + " stored repeatedly inside other tables.");
    }

    /** Whether the tables are too many for the overview, so that their diagram has a page of its own. */
    boolean isCrowded() {
        return audit.tables().size() > MOST_ENTITIES;
    }

    DomContent wholeDiagram() {
        return view(
                "diagram",
                audit.subject(),
                "Diagram",
                "Point at a table to pick out its references. Its own page draws them in detail.",
                section(diagram(EntityGraph.ofTables(audit))).withClass("card"));
    }

    private DomContent graphCard() {
        EntityGraph shown = graph.entities().size() > MOST_ENTITIES ? EntityGraph.ofTables(audit) : graph;
        return isCrowded()
                ? HtmlFragments.card("graph", "The " + MOST_CONNECTED + " most connected tables", "")
                        .with(
                                diagram(shown.mostConnected(MOST_CONNECTED)),
                                p(a("All " + audit.tables().size() + " tables").withHref("#diagram"))
                                        .withClass("onward"))
                : HtmlFragments.card("graph", "How the tables fit together", "").with(diagram(shown));
    }

    private DomContent diagram(EntityGraph shown) {
        return HtmlFragments.diagram(
                EntityDiagram.render(shown, entity -> true, entity -> links.apply(entity.table())),
                HtmlFragments.swatch("table", "Table"),
                iff(shown.entities().stream().anyMatch(Entity::hidden), HtmlFragments.swatch("found", "Hidden entity")),
                iff(
                        shown.relationships().stream().anyMatch(relationship -> relationship.orphanRows() > 0),
                        HtmlFragments.swatch("broken", "Reference with orphans")),
                span("Select a table to open its page"));
    }

    private DomContent tables() {
        Map<String, Long> findings = audit.findings().stream()
                .collect(Collectors.groupingBy(finding -> finding.where().table(), Collectors.counting()));
        return HtmlFragments.grid(
                List.of("Table", "Key", "Rows#", "Columns#", "Hidden entities#", "Findings#"),
                audit.tables().stream()
                        .map(table -> tr(
                                td(tableLink(table.label())),
                                td(table.keys().stream()
                                        .filter(key -> key.primary() && key.holds())
                                        .<DomContent>map(key -> code(String.join(", ", key.columns())))
                                        .findFirst()
                                        .orElse(em("none"))),
                                HtmlFragments.figureCell(Words.number(table.rows())),
                                HtmlFragments.figureCell(
                                        Words.number(table.columns().size())),
                                HtmlFragments.figureCell(
                                        table.entities().isEmpty()
                                                ? "–"
                                                : Words.number(table.entities().size())),
                                HtmlFragments.figureCell(Words.number(findings.getOrDefault(table.label(), 0L)))))
                        .toList());
    }

    private DomContent skipped() {
        return HtmlFragments.grid(
                List.of("Table", "Reason"),
                audit.skipped().stream()
                        .map(table -> tr(td(b(table.table())), td(table.reason())))
                        .toList());
    }

    private DomContent endpoint(Endpoint endpoint) {
        return td(tableLink(endpoint.table()), br(), code(String.join(", ", endpoint.columns())));
    }

    private DomContent tableLink(String table) {
        return a(table).withHref(links.apply(table).orElseThrow());
    }

    private long count(Finding.Kind kind) {
        return audit.findings().stream()
                .filter(finding -> finding.kind() == kind)
                .count();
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
