package dev.unjoin.report.internal.html;

import static j2html.TagCreator.code;
import static j2html.TagCreator.div;
import static j2html.TagCreator.each;
import static j2html.TagCreator.em;
import static j2html.TagCreator.iff;
import static j2html.TagCreator.p;
import static j2html.TagCreator.span;
import static j2html.TagCreator.td;
import static j2html.TagCreator.text;
import static j2html.TagCreator.tr;

import dev.unjoin.analyzer.internal.audit.Audit;
import dev.unjoin.analyzer.internal.audit.AuditedTable;
import dev.unjoin.analyzer.internal.audit.Confidence;
import dev.unjoin.analyzer.internal.audit.Endpoint;
import dev.unjoin.analyzer.internal.audit.Index;
import dev.unjoin.analyzer.internal.audit.Key;
import dev.unjoin.analyzer.internal.text.Words;
import dev.unjoin.model.Column;
import j2html.tags.DomContent;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The grids that document a table as it is: its columns, keys and indexes. */
record TableGrids(Audit audit, AuditedTable table, Function<String, Optional<String>> links) {
    /** With {@code splits}, it says which table of the design each goes to. */
    DomContent columns(boolean splits) {
        boolean commented = !table.documentation().columnComments().isEmpty();

        List<String> headings = new ArrayList<>(List.of("Column", "Type", "Role", "NULL#", "Distinct#"));
        if (splits) {
            headings.add("Goes to");
        }
        if (commented) {
            headings.add("Comment");
        }
        return HtmlFragments.grid(
                headings,
                table.columns().stream()
                        .map(column -> row(column, splits, commented))
                        .toList());
    }

    private DomContent row(Column column, boolean splits, boolean commented) {
        String comment = table.documentation().commentOn(column.name());
        Long distinct = table.distinctValues().get(column.name());
        return tr(
                        td(code(column.name())),
                        td(column.type()).withClass("why"),
                        td(each(roles(column.name()))),
                        td(nullShare(column)).withClass("figure").withTitle(Words.count(column.nulls(), "row")),
                        distinct == null
                                ? td(em("not counted")).withClass("figure")
                                : HtmlFragments.figureCell(Words.number(distinct)))
                .with(
                        splits
                                ? td(new DesignGrids(table)
                                        .homes(column.name())
                                        .distinct()
                                        .collect(Collectors.joining(", ")))
                                : each())
                .condWith(commented, td(comment).withClass("comment"))
                .withData("search", table.label() + " " + column.name() + " " + comment);
    }

    /** A share is never rounded to none or to all. */
    private String nullShare(Column column) {
        if (column.nulls() == 0) {
            return "–";
        }
        long percent = Math.round(100.0 * column.nulls() / table.rows());
        if (percent == 0) {
            return "<1%";
        }
        return percent == 100 && column.nulls() < table.rows() ? ">99%" : percent + "%";
    }

    private Stream<DomContent> roles(String column) {
        Predicate<Endpoint> isHere =
                from -> from.table().equals(table.label()) && from.columns().contains(column);
        Stream<DomContent> keys = table.keys().stream()
                .filter(key -> key.holds() && key.columns().contains(column))
                .map(key -> (key.columns().size() > 1 ? "part of " : "")
                        + (key.primary() ? "the " : "a ")
                        + (key.confidence() == Confidence.LIKELY ? "likely " : "")
                        + (key.primary() ? "key" : "unique key"))
                .distinct()
                .map(role -> div(role));
        Stream<DomContent> references = audit.references().stream()
                .filter(reference -> isHere.test(reference.link().from()))
                .map(reference -> div(
                        text(reference.confidence() == Confidence.SURE ? "refers to " : "likely refers to "),
                        HtmlFragments.tableLink(reference.link().to().table(), links)));
        Stream<DomContent> polymorphic = audit.polymorphicReferences().stream()
                .filter(reference -> isHere.test(reference.from()))
                .map(reference -> div(text("polymorphic, by "), code(reference.typeColumn())));
        return Stream.of(keys, references, polymorphic).flatMap(Function.identity());
    }

    DomContent keysAndIndexes() {
        List<Index> indexes = table.documentation().indexes();
        return each(
                table.keys().isEmpty()
                        ? p("No key was found.")
                        : HtmlFragments.grid(
                                List.of("Key", "Columns", "Status", "Repeated rows#"),
                                table.keys().stream().map(TableGrids::row).toList()),
                indexes.isEmpty()
                        ? p("The catalog lists no index.").withClass("why")
                        : HtmlFragments.grid(
                                List.of("Index", "On", "Kind"),
                                indexes.stream().map(TableGrids::row).toList()));
    }

    private static DomContent row(Key key) {
        return tr(
                td(key.primary() ? "Primary" : "Unique"),
                td(code(String.join(", ", key.columns()))),
                td(HtmlFragments.status(key.declared(), key.confidence())),
                HtmlFragments.figureCell(Words.number(key.repeatedRows())));
    }

    private static DomContent row(Index index) {
        return tr(
                td(code(index.name())),
                td(code(String.join(", ", index.parts())
                        + (index.condition().isEmpty() ? "" : " where " + index.condition()))),
                td(
                        text(index.unique() ? "unique " : "not unique "),
                        iff(!index.valid(), span("invalid").withClass("badge fault"))));
    }
}
