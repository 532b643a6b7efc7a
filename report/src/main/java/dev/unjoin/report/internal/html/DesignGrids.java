package dev.unjoin.report.internal.html;

import static j2html.TagCreator.b;
import static j2html.TagCreator.code;
import static j2html.TagCreator.iff;
import static j2html.TagCreator.span;
import static j2html.TagCreator.td;
import static j2html.TagCreator.tr;

import dev.unjoin.analyzer.internal.analysis.TableAnalysis;
import dev.unjoin.analyzer.internal.audit.AuditedTable;
import dev.unjoin.analyzer.internal.shape.Nested;
import dev.unjoin.analyzer.internal.shape.Shapes;
import dev.unjoin.analyzer.internal.shape.StoredTable;
import dev.unjoin.analyzer.internal.text.Words;
import dev.unjoin.model.Column;
import dev.unjoin.model.OptionSpelling;
import dev.unjoin.model.SuggestedTable;
import dev.unjoin.report.internal.ShapesText;
import j2html.tags.DomContent;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The grids that describe the design of an analyzed table. */
record DesignGrids(AuditedTable table) {
    DomContent tables() {
        return HtmlFragments.grid(
                List.of("Table", "Key", "Why", "Columns#", "Rows#", "Values#"),
                table.splitTables().stream().map(this::row).toList());
    }

    private DomContent row(StoredTable part) {
        List<String> columns = part.columns().stream().map(Column::name).toList();
        boolean approximate = designed(part).anyMatch(role -> !role.exact());
        return tr(
                        td(b(part.name()), iff(approximate, span("approximate").withClass("badge doubt"))),
                        td(code(String.join(", ", part.key()))),
                        td(why(part)).withClass("why"),
                        HtmlFragments.figureCell(Words.number(columns.size())),
                        HtmlFragments.figureCell(Words.number(part.rows())),
                        HtmlFragments.figureCell(Words.number(part.values())))
                .withData("search", part.name() + " " + columns);
    }

    private String why(StoredTable part) {
        return Stream.of(
                        shapes().shared().stream()
                                .filter(shared -> shared.name().equals(part.name()))
                                .map(ShapesText::proof),
                        designed(part).limit(1).flatMap(role -> role.evidence().stream()),
                        shapes().unnested().stream()
                                .filter(nested -> nested.name().equals(part.name()))
                                .map(nested -> nested.description() + "."))
                .flatMap(Function.identity())
                .collect(Collectors.joining(" "));
    }

    DomContent nested(OptionSpelling spelling) {
        return HtmlFragments.grid(
                List.of("Found", "Child table", "Option"),
                shapes().nested().stream()
                        .map(nested -> tr(
                                td(nested.description()),
                                td(code(ShapesText.childTable(result(), nested))),
                                nested.unnested()
                                        ? td("In the design")
                                        : td(code(ShapesText.option(nested, spelling)))))
                        .toList());
    }

    /** The tables that a source column goes to. */
    Stream<String> homes(String column) {
        return Stream.concat(
                shapes().unnested().stream()
                        .filter(nested -> nested.columns().contains(column))
                        .map(Nested::name),
                result().analysis().tables().stream()
                        .filter(part ->
                                part.key().contains(column) || part.columns().contains(column))
                        .filter(part -> !shapes().isUnnested(part.name(), column))
                        .map(part ->
                                shapes().storedName(part.name()) + (part.key().contains(column) ? " (key)" : "")));
    }

    private Stream<SuggestedTable> designed(StoredTable part) {
        return result().analysis().tables().stream()
                .filter(role -> shapes().storedName(role.name()).equals(part.name()));
    }

    private Shapes shapes() {
        return result().shapes();
    }

    private TableAnalysis result() {
        return table.result().orElseThrow();
    }
}
