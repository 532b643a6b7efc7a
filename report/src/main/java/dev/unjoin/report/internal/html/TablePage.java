package dev.unjoin.report.internal.html;

import static j2html.TagCreator.code;
import static j2html.TagCreator.div;
import static j2html.TagCreator.each;
import static j2html.TagCreator.h1;
import static j2html.TagCreator.header;
import static j2html.TagCreator.iff;
import static j2html.TagCreator.p;
import static j2html.TagCreator.span;
import static j2html.TagCreator.td;
import static j2html.TagCreator.tr;

import dev.unjoin.analyzer.internal.analysis.TableAnalysis;
import dev.unjoin.analyzer.internal.audit.Audit;
import dev.unjoin.analyzer.internal.audit.AuditedTable;
import dev.unjoin.analyzer.internal.audit.Finding;
import dev.unjoin.analyzer.internal.audit.Key;
import dev.unjoin.analyzer.internal.audit.Reference;
import dev.unjoin.analyzer.internal.audit.Size;
import dev.unjoin.analyzer.internal.shape.Shapes;
import dev.unjoin.analyzer.internal.shape.StoredTable;
import dev.unjoin.analyzer.internal.text.Words;
import dev.unjoin.model.Analysis;
import dev.unjoin.model.CloseCall;
import dev.unjoin.model.OptionSpelling;
import dev.unjoin.report.internal.diagram.EntityGraph;
import dev.unjoin.report.internal.diagram.EntityGraph.Entity;
import j2html.tags.DomContent;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Everything about one table.
 *
 * @param id the page's address, which its sections' addresses start with
 * @param graph the table's entities and their neighbours
 */
record TablePage(
        String id,
        Audit audit,
        AuditedTable table,
        EntityGraph graph,
        Function<String, Optional<String>> links,
        OptionSpelling spelling) {
    private static final int LONG_LIST = 20;

    /** A section of the page, with the words that lead to it. */
    record Section(String id, String title, DomContent content) {}

    /** The notices stand above those of the table's own analysis. */
    DomContent render(List<String> notices, List<Section> sections) {
        return div(
                        header(
                                p(audit.isOfOneTable() ? "Table analysis · " + audit.engine() : "Table")
                                        .withClass("kicker"),
                                h1(audit.isOfOneTable() ? audit.subject() : name()),
                                p(headline()).withClass("headline")),
                        HtmlFragments.notices(notices),
                        HtmlFragments.notices(table.analysis()
                                .map(Analysis::notices)
                                .orElse(List.of("It was not searched for hidden entities."))),
                        tiles(),
                        each(sections, Section::content))
                .withId(id)
                .withClass("view");
    }

    List<Section> sections() {
        boolean splits = !table.splitTables().isEmpty();
        List<Section> sections = new ArrayList<>();
        if (graph.entities().size() > 1 || !graph.relationships().isEmpty()) {
            sections.add(section(
                    "diagram",
                    splits ? "Suggested tables" : "References",
                    "",
                    HtmlFragments.diagram(
                            EntityDiagram.render(graph, entity -> entity.table().equals(name()), this::link),
                            HtmlFragments.swatch("table", audit.isOfOneTable() ? "Row-level table" : "Table"),
                            iff(
                                    graph.entities().stream().anyMatch(Entity::hidden),
                                    HtmlFragments.swatch("found", "Hidden entity")),
                            span("Figures are rows"))));
        }
        if (!findings().isEmpty()) {
            // Faults in the data come before any suggestion.
            sections.add(
                    findings().stream().anyMatch(FindingCards::isFault) ? 0 : sections.size(),
                    section(
                            "findings",
                            "Findings",
                            "",
                            div(FindingCards.list(findings(), other -> Optional.empty()))
                                    .withCondClass(findings().size() > LONG_LIST, "long")));
        }
        if (splits) {
            sections.add(section(
                    "sizes",
                    "Before and after",
                    "",
                    each(HtmlFragments.sizes(table.sizeBefore(), table.sizeAfter()), new DesignGrids(table).tables())));
        }
        table.analysis().ifPresent(analysis -> addAnalysis(analysis, sections));
        sections.add(section("columns", "Columns", "", columns()));
        return sections;
    }

    private void addAnalysis(Analysis analysis, List<Section> sections) {
        if (!analysis.tree().children().isEmpty()) {
            sections.add(section(
                    "tree",
                    "Schema tree",
                    "Each node determines everything to its right. The skeleton nodes under a parent, taken together, determine it in turn.",
                    HtmlFragments.diagram(
                            TreeDiagram.render(analysis.tree()),
                            HtmlFragments.swatch("root", "Root"),
                            HtmlFragments.swatch("table", "Skeleton"),
                            HtmlFragments.swatch("found", "Key of an entity"),
                            HtmlFragments.swatch("attached", "Attached columns"))));
        }
        if (!shapes().nested().isEmpty()) {
            sections.add(section(
                    "nested",
                    "Repeating groups and lists",
                    "Each can move to a child table, from which the view gives every value back.",
                    new DesignGrids(table).nested(spelling)));
        }
        List<CloseCall> calls =
                table.result().map(result -> result.advice().closeCalls()).orElse(List.of());
        if (!calls.isEmpty()) {
            sections.add(section(
                    "calls",
                    "Close calls",
                    "Both answers are true in the data. The option chooses the other one.",
                    HtmlFragments.grid(
                            List.of("Question", "Chosen", "Alternative", "Option"),
                            calls.stream()
                                    .map(call -> tr(
                                            td(call.question()),
                                            td(call.chosen()),
                                            td(call.alternative()),
                                            td(code(call.option(spelling)))))
                                    .toList())));
        }
        if (!analysis.furtherOptions().isEmpty()) {
            sections.add(section(
                    "options",
                    "Further options",
                    "These dependencies hold, and are split off only on request.",
                    HtmlFragments.grid(
                            List.of("Determinant", "Determines", "Values#"),
                            analysis.furtherOptions().stream()
                                    .map(option -> tr(
                                            td(code(Words.columns(option.determinant()))),
                                            td(code(String.join(", ", option.dependents()))),
                                            HtmlFragments.figureCell(Words.number(option.groups()))))
                                    .toList())));
        }
        if (!analysis.ddl().isEmpty()) {
            sections.add(section(
                    "ddl",
                    "DDL",
                    "The suggested tables. 'unjoin migrate' writes the scripts that fill and verify them.",
                    HtmlFragments.sql(analysis.ddl())));
        }
    }

    private String headline() {
        String filter = table.analysis()
                .map(Analysis::filter)
                .map(condition -> " Only rows where " + condition + " were read.")
                .orElse("");
        List<String> hidden = hidden();
        if (hidden.isEmpty()) {
            boolean searched =
                    table.analysis().filter(analysis -> !analysis.partial()).isPresent();
            return key().map(key -> "Each row is identified by " + Words.columns(key) + ". ")
                            .orElse("No key was found. ")
                    + (searched
                            ? shapes().nested().isEmpty()
                                    ? "There is nothing to split off."
                                    : "It has columns to unnest."
                            : "")
                    + filter;
        }
        return "It hides " + Words.count(hidden.size(), "entity", "entities") + ": " + Words.some(hidden, 10)
                + ". Split up, its "
                + Words.number(table.sizeBefore().values()) + " values fit in "
                + Words.number(table.sizeAfter().values())
                + "." + filter;
    }

    private List<String> hidden() {
        return table.splitTables().stream().skip(1).map(StoredTable::name).toList();
    }

    private Shapes shapes() {
        return table.result().map(TableAnalysis::shapes).orElse(Shapes.NONE);
    }

    private Optional<List<String>> key() {
        return table.keys().stream()
                .filter(key -> key.primary() && key.holds())
                .map(Key::columns)
                .findFirst()
                .or(() -> table.analysis()
                        .map(analysis -> analysis.tables().get(0).key())
                        .filter(key -> !key.isEmpty()));
    }

    private DomContent tiles() {
        Size before = table.sizeBefore();
        Size after = table.sizeAfter();
        return div(
                        HtmlFragments.tile(table.rows(), "row", "rows", ""),
                        HtmlFragments.tile(table.columns().size(), "column", "columns", ""),
                        HtmlFragments.tile(hidden().size(), "hidden entity", "hidden entities", "found"),
                        iff(
                                after.values() < before.values(),
                                HtmlFragments.tile(
                                        HtmlFragments.saving(before, after), "fewer values once split", "found")),
                        iff(!findings().isEmpty(), HtmlFragments.tile(findings().size(), "finding", "findings", "")))
                .withClass("tiles");
    }

    private DomContent columns() {
        boolean splits = !table.splitTables().isEmpty();
        return HtmlFragments.grid(
                List.of("Column", "Type", splits ? "Goes to" : "Role", "NULLs#"),
                table.columns().stream()
                        .map(column -> tr(
                                        td(code(column.name())),
                                        td(column.type()).withClass("why"),
                                        td(roles(column.name())),
                                        HtmlFragments.figureCell(
                                                column.nulls() == 0 ? "–" : Words.number(column.nulls())))
                                .withData("search", name() + " " + column.name()))
                        .toList());
    }

    private String roles(String column) {
        Stream<String> homes = table.splitTables().isEmpty() ? Stream.empty() : new DesignGrids(table).homes(column);
        Stream<String> keys = table.keys().stream()
                .filter(key -> table.entities().isEmpty()
                        && key.holds()
                        && key.columns().contains(column))
                .map(key ->
                        (key.columns().size() > 1 ? "part of " : "") + (key.primary() ? "the key" : "a unique key"));
        Stream<String> targets = audit.references().stream()
                .map(Reference::link)
                .filter(link -> link.from().table().equals(name())
                        && link.from().columns().contains(column))
                .map(link -> "refers to " + link.to().table());
        return Stream.of(homes, keys, targets)
                .flatMap(Function.identity())
                .distinct()
                .collect(Collectors.joining(", "));
    }

    private Optional<String> link(Entity entity) {
        return entity.table().equals(name()) ? Optional.empty() : links.apply(entity.table());
    }

    private List<Finding> findings() {
        return audit.findings().stream()
                .filter(finding -> finding.where().table().equals(name()))
                .toList();
    }

    private Section section(String suffix, String title, String lead, DomContent content) {
        return new Section(
                id + "-" + suffix,
                title,
                HtmlFragments.card(id + "-" + suffix, title, lead).with(content));
    }

    private String name() {
        return table.label();
    }
}
