package dev.unjoin.report.internal.html;

import static j2html.TagCreator.div;
import static j2html.TagCreator.each;
import static j2html.TagCreator.h1;
import static j2html.TagCreator.header;
import static j2html.TagCreator.iff;
import static j2html.TagCreator.p;

import dev.unjoin.analyzer.internal.audit.Audit;
import dev.unjoin.analyzer.internal.audit.AuditedTable;
import dev.unjoin.analyzer.internal.audit.Finding;
import dev.unjoin.analyzer.internal.audit.Key;
import dev.unjoin.analyzer.internal.audit.Priority;
import dev.unjoin.analyzer.internal.audit.Size;
import dev.unjoin.analyzer.internal.shape.StoredTable;
import dev.unjoin.analyzer.internal.text.Words;
import dev.unjoin.model.Analysis;
import dev.unjoin.model.OptionSpelling;
import dev.unjoin.report.internal.diagram.EntityGraph;
import j2html.tags.DomContent;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * Everything about one table.
 *
 * @param id the page's address, which its sections' addresses start with
 */
record TablePage(
        String id, Audit audit, AuditedTable table, Function<String, Optional<String>> links, OptionSpelling spelling) {
    /** A section of the page. Its name is the end of its address. */
    record Section(String name, String title, String lead, DomContent content) {}

    /** The notices stand above those of the table's own analysis. */
    DomContent render(List<String> notices, List<Section> sections) {
        String comment = table.documentation().comment();
        return div(
                        header(
                                p(audit.isOfOneTable() ? "Table analysis · " + audit.engine() : "Table")
                                        .withClass("kicker"),
                                h1(audit.isOfOneTable() ? audit.subject() : table.label()),
                                iff(!comment.isEmpty(), p(comment).withClass("comment")),
                                p(headline()).withClass("headline")),
                        HtmlFragments.notices(notices),
                        HtmlFragments.notices(table.analysis()
                                .map(Analysis::notices)
                                .orElse(List.of("It was not searched for hidden entities."))),
                        tiles(),
                        each(
                                sections,
                                section -> HtmlFragments.card(address(section), section.title(), section.lead())
                                        .with(section.content())))
                .withId(id)
                .withClass("view");
    }

    String address(Section section) {
        return id + "-" + section.name();
    }

    /** In a schema's report, the table as it is comes before its design. */
    List<Section> sections() {
        boolean splits = !table.splitTables().isEmpty();
        List<Section> sections = new ArrayList<>();
        EntityGraph graph = EntityGraph.around(audit, table, leadsWithDesign());
        if (graph.entities().size() > 1 || !graph.relationships().isEmpty()) {
            sections.add(new Section(
                    "diagram",
                    splits && leadsWithDesign() ? "Suggested tables" : "Diagram",
                    "",
                    EntityDiagram.render(graph, Optional.of(table.label()), links)));
        }
        if (!audit.isOfOneTable()) {
            sections.addAll(documentation());
        }
        if (!findings().isEmpty()) {
            // Faults in the data come before anything else.
            sections.add(
                    findings().get(0).priority() == Priority.FAULT ? 0 : sections.size(),
                    new Section("findings", "Findings", "", FindingCards.list(findings(), other -> Optional.empty())));
        }
        if (audit.isOfOneTable() || splits || !table.shapes().nested().isEmpty()) {
            sections.addAll(new DesignSections(table, spelling).list());
        }
        if (audit.isOfOneTable()) {
            sections.addAll(documentation());
        }
        return sections;
    }

    private List<Section> documentation() {
        TableGrids grids = new TableGrids(audit, table, links);
        List<Section> sections =
                new ArrayList<>(List.of(new Section("columns", "Columns", "", grids.columns(!hidden().isEmpty()))));
        // An analysis alone, or of a part of the table, has read neither.
        if (!table.distinctValues().isEmpty()) {
            sections.add(new Section("keys", "Keys and indexes", "", grids.keysAndIndexes()));
        }
        new ReferenceGrid(audit, links)
                .render(table.label()::equals)
                .ifPresent(grid -> sections.add(new Section("references", "References", "", grid)));
        return sections;
    }

    private String headline() {
        String filter = table.analysis()
                .map(Analysis::filter)
                .map(condition -> " Only rows where " + condition + " were read.")
                .orElse("");
        List<String> hidden = hidden();
        if (hidden.isEmpty()) {
            boolean searched = audit.isOfOneTable()
                    && table.analysis().filter(analysis -> !analysis.partial()).isPresent();
            return identity()
                    + (searched
                            ? table.shapes().nested().isEmpty()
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
        return leadsWithDesign()
                ? table.splitTables().stream().skip(1).map(StoredTable::name).toList()
                : List.of();
    }

    /** In a schema's report, a split that saves little is only a note at the end of the page. */
    private boolean leadsWithDesign() {
        return audit.isOfOneTable()
                || findings().stream().anyMatch(finding -> finding.priority() == Priority.REDUNDANCY);
    }

    private String identity() {
        Optional<List<String>> analyzed = table.analysis()
                .filter(analysis -> audit.isOfOneTable())
                .map(analysis -> analysis.tables().get(0).key())
                .filter(key -> !key.isEmpty());
        return table.primaryKey()
                .filter(Key::holds)
                .map(Key::columns)
                .or(() -> analyzed)
                .map(key -> "Each row is identified by " + Words.columns(key) + ". ")
                .orElse("No primary key was found. ");
    }

    private DomContent tiles() {
        Size before = table.sizeBefore();
        Size after = table.sizeAfter();
        return div(
                        HtmlFragments.tile(table.rows(), "row", "rows", ""),
                        HtmlFragments.tile(table.columns().size(), "column", "columns", ""),
                        iff(
                                audit.isOfOneTable() || !hidden().isEmpty(),
                                HtmlFragments.tile(hidden().size(), "hidden entity", "hidden entities", "found")),
                        iff(
                                leadsWithDesign() && after.values() < before.values(),
                                HtmlFragments.tile(
                                        HtmlFragments.saving(before, after), "fewer values once split", "found")),
                        iff(!findings().isEmpty(), HtmlFragments.tile(findings().size(), "finding", "findings", "")))
                .withClass("tiles");
    }

    private List<Finding> findings() {
        return audit.findings().stream()
                .filter(finding -> finding.where().table().equals(table.label()))
                .toList();
    }
}
