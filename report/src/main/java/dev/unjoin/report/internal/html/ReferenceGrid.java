package dev.unjoin.report.internal.html;

import static j2html.TagCreator.br;
import static j2html.TagCreator.code;
import static j2html.TagCreator.div;
import static j2html.TagCreator.each;
import static j2html.TagCreator.em;
import static j2html.TagCreator.span;
import static j2html.TagCreator.td;
import static j2html.TagCreator.text;
import static j2html.TagCreator.tr;

import dev.unjoin.analyzer.internal.audit.Audit;
import dev.unjoin.analyzer.internal.audit.Confidence;
import dev.unjoin.analyzer.internal.audit.Endpoint;
import dev.unjoin.analyzer.internal.audit.PolymorphicReference;
import dev.unjoin.analyzer.internal.audit.Reference;
import dev.unjoin.analyzer.internal.audit.Wording;
import dev.unjoin.analyzer.internal.text.Words;
import j2html.tags.DomContent;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** References as rows, each with links to its tables. */
record ReferenceGrid(Audit audit, Function<String, Optional<String>> links) {
    /** Those from or to a table that passes the test; empty if there is none. */
    Optional<DomContent> render(Predicate<String> table) {
        Predicate<Endpoint> touches = endpoint -> table.test(endpoint.table());
        List<DomContent> rows = Stream.concat(
                        audit.references().stream()
                                .filter(reference ->
                                        touches.test(reference.link().from())
                                                || touches.test(reference.link().to()))
                                .map(this::row),
                        audit.polymorphicReferences().stream()
                                .filter(reference -> touches.test(reference.from())
                                        || reference.targets().stream().anyMatch(touches))
                                .map(this::row))
                .toList();
        return rows.isEmpty()
                ? Optional.empty()
                : Optional.of(HtmlFragments.grid(List.of("From", "To", "Status", "Evidence", "Orphan rows#"), rows));
    }

    private DomContent row(Reference reference) {
        boolean broken = reference.orphanRows() > 0 && reference.confidence() == Confidence.SURE;
        return tr(
                        td(endpoint(reference.link().from())),
                        td(endpoint(reference.link().to())),
                        td(HtmlFragments.status(reference.declared(), reference.confidence())),
                        td(reference.evidence()).withClass("why"),
                        td(span(Words.number(reference.orphanRows())).withCondClass(broken, "badge fault"))
                                .withClass("figure"))
                .withData("search", reference.link().label());
    }

    private DomContent row(PolymorphicReference reference) {
        return tr(
                        td(endpoint(reference.from()), text("by "), code(reference.typeColumn())),
                        td(reference.targets().isEmpty() ? em("not found") : each(reference.targets(), this::endpoint)),
                        td(span("polymorphic").withClass("badge found")),
                        td(reference.evidence()).withClass("why"),
                        HtmlFragments.figureCell("–"))
                .withData("search", Wording.of(reference));
    }

    private DomContent endpoint(Endpoint endpoint) {
        return div(HtmlFragments.tableLink(endpoint.table(), links), br(), code(String.join(", ", endpoint.columns())));
    }
}
