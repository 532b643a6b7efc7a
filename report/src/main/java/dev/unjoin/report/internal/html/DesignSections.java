package dev.unjoin.report.internal.html;

import static j2html.TagCreator.code;
import static j2html.TagCreator.each;
import static j2html.TagCreator.td;
import static j2html.TagCreator.tr;

import dev.unjoin.analyzer.internal.audit.AuditedTable;
import dev.unjoin.analyzer.internal.text.Words;
import dev.unjoin.model.Analysis;
import dev.unjoin.model.CloseCall;
import dev.unjoin.model.OptionSpelling;
import dev.unjoin.report.internal.html.TablePage.Section;
import java.util.ArrayList;
import java.util.List;

/** The sections of a table's page that are about its suggested design. */
record DesignSections(AuditedTable table, OptionSpelling spelling) {
    List<Section> list() {
        List<Section> sections = new ArrayList<>();
        if (!table.splitTables().isEmpty()) {
            sections.add(new Section(
                    "sizes",
                    "Before and after",
                    "",
                    each(HtmlFragments.sizes(table.sizeBefore(), table.sizeAfter()), new DesignGrids(table).tables())));
        }
        table.analysis().ifPresent(analysis -> addAnalysis(analysis, sections));
        return sections;
    }

    private void addAnalysis(Analysis analysis, List<Section> sections) {
        if (!analysis.tree().children().isEmpty()) {
            sections.add(new Section(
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
        if (!table.shapes().nested().isEmpty()) {
            sections.add(new Section(
                    "nested",
                    "Repeating groups and lists",
                    "Each can move to a child table, from which the view gives every value back.",
                    new DesignGrids(table).nested(spelling)));
        }
        List<CloseCall> calls =
                table.result().map(result -> result.advice().closeCalls()).orElse(List.of());
        if (!calls.isEmpty()) {
            sections.add(new Section(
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
            sections.add(new Section(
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
            sections.add(new Section(
                    "ddl",
                    "DDL",
                    "The suggested tables. 'unjoin migrate' writes the scripts that fill and verify them.",
                    HtmlFragments.sql(analysis.ddl())));
        }
    }
}
