package dev.unjoin.report.internal.html;

import static j2html.TagCreator.a;
import static j2html.TagCreator.b;
import static j2html.TagCreator.body;
import static j2html.TagCreator.button;
import static j2html.TagCreator.div;
import static j2html.TagCreator.document;
import static j2html.TagCreator.each;
import static j2html.TagCreator.footer;
import static j2html.TagCreator.h2;
import static j2html.TagCreator.head;
import static j2html.TagCreator.html;
import static j2html.TagCreator.i;
import static j2html.TagCreator.iff;
import static j2html.TagCreator.input;
import static j2html.TagCreator.li;
import static j2html.TagCreator.link;
import static j2html.TagCreator.main;
import static j2html.TagCreator.meta;
import static j2html.TagCreator.nav;
import static j2html.TagCreator.p;
import static j2html.TagCreator.rawHtml;
import static j2html.TagCreator.script;
import static j2html.TagCreator.small;
import static j2html.TagCreator.span;
import static j2html.TagCreator.style;
import static j2html.TagCreator.title;
import static j2html.TagCreator.ul;

import dev.unjoin.analyzer.internal.audit.Audit;
import dev.unjoin.analyzer.internal.audit.AuditedTable;
import dev.unjoin.analyzer.internal.audit.Priority;
import dev.unjoin.analyzer.internal.text.Message;
import dev.unjoin.analyzer.internal.text.Words;
import dev.unjoin.model.OptionSpelling;
import dev.unjoin.report.internal.TextPage;
import dev.unjoin.report.internal.diagram.EntityGraph;
import j2html.tags.DomContent;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;

/** An audit as one HTML file that needs nothing else. Its policy forbids any request, and any script but its own. */
public final class HtmlReport {
    private static final String STYLE = resource("report.css");
    private static final String SCRIPT = resource("report.js");
    private static final String MARKERS = """
            <svg class="markers" aria-hidden="true"><defs>
            <marker id="arrow" viewBox="0 0 10 10" refX="10" refY="5" markerWidth="8" markerHeight="8"
             markerUnits="userSpaceOnUse" orient="auto-start-reverse"><path d="M0 0L10 5L0 10z"/></marker>
            <marker id="bone" viewBox="0 0 10 10" refX="9" refY="5" markerWidth="9" markerHeight="9"
             markerUnits="userSpaceOnUse" orient="auto-start-reverse"><path d="M0 0L10 5L0 10z"/></marker>
            </defs></svg>""";

    private final Audit audit;
    private final List<String> notices;
    private final OptionSpelling spelling;

    private final Map<String, String> ids = new HashMap<>();

    private HtmlReport(Audit audit, OptionSpelling spelling) {
        this.audit = audit;
        this.spelling = spelling;
        this.notices = Message.texts(audit.notices(), spelling);

        audit.tables().forEach(table -> ids.put(table.label(), "t" + ids.size()));
    }

    public static String render(Audit audit, OptionSpelling spelling) {
        HtmlReport report = new HtmlReport(audit, spelling);
        return audit.isOfOneTable() ? report.ofTable() : report.ofSchema();
    }

    private String ofTable() {
        TablePage page = page(audit.tables().get(0));
        List<TablePage.Section> sections = page.sections();
        return frame(
                ul(
                        entry(page.id(), "Summary", ""),
                        each(sections, part -> entry(page.address(part), part.title(), ""))),
                page.render(notices, sections));
    }

    private String ofSchema() {
        SchemaPages pages = new SchemaPages(audit, EntityGraph.ofConnectedTables(audit), this::address);
        DomContent navigation = each(
                ul(
                        entry("overview", "Overview", ""),
                        entry(
                                "findings",
                                "Findings",
                                Words.number(audit.findings().size())),
                        entry(
                                "references",
                                "References",
                                Words.number(audit.references().size()
                                        + audit.polymorphicReferences().size())),
                        iff(pages.isCrowded(), entry("diagram", "Diagram", "")),
                        entry("constraints", "constraints.sql", "")),
                h2("Tables"),
                ul(each(audit.tables(), this::tableEntry)).withId("table-list"));
        // Each page becomes text at once, as the elements of hundreds would crowd a small heap.
        DomContent tables = each(audit.tables().stream()
                .map(this::page)
                .map(page -> rawHtml(page.render(List.of(), page.sections()).render())));
        return frame(
                navigation,
                each(
                        pages.overview(notices),
                        pages.findings(),
                        pages.references(),
                        pages.isCrowded() ? pages.wholeDiagram() : each(),
                        pages.constraints(),
                        tables));
    }

    private TablePage page(AuditedTable table) {
        String name = table.label();
        return new TablePage(Objects.requireNonNull(ids.get(name)), audit, table, this::address, spelling);
    }

    private Optional<String> address(String table) {
        return Optional.ofNullable(ids.get(table)).map(id -> "#" + id);
    }

    private DomContent tableEntry(AuditedTable table) {
        String name = table.label();
        boolean faulty = audit.findings().stream()
                .anyMatch(finding -> finding.where().table().equals(name) && finding.priority() == Priority.FAULT);
        return li(a(
                                span(name),
                                iff(
                                        faulty,
                                        i().withClass("dot")
                                                .attr("role", "img")
                                                .attr("aria-label", "has faults")
                                                .withTitle("Has faults")))
                        .withHref(address(name).orElseThrow())
                        .withTitle(name))
                .withData(
                        "search",
                        name + " " + table.documentation().comment() + " "
                                + table.columns().stream()
                                        .map(column -> column.name() + " "
                                                + table.documentation().commentOn(column.name()))
                                        .collect(Collectors.joining(" ")));
    }

    private static DomContent entry(String id, String title, String count) {
        return li(a(span(title), iff(!count.isEmpty(), small(count))).withHref("#" + id));
    }

    private String frame(DomContent navigation, DomContent views) {
        String policy = "default-src 'none'; base-uri 'none'; form-action 'none'; img-src data:; style-src "
                + digest(STYLE) + "; script-src " + digest(SCRIPT);
        DomContent head = head(
                meta().withCharset("utf-8"),
                meta().attr("http-equiv", "Content-Security-Policy").withContent(policy),
                meta().withName("viewport").withContent("width=device-width, initial-scale=1"),
                title(audit.subject() + " · Unjoin"),
                link().withRel("icon").withHref("data:,"),
                style(rawHtml(STYLE)));
        DomContent side = nav(
                        div(
                                        b("Unjoin"),
                                        button("Theme")
                                                .withType("button")
                                                .withId("theme")
                                                .attr("aria-label", "Switch between light and dark"))
                                .withClass("brand"),
                        input().withType("search")
                                .withId("search")
                                .withPlaceholder("Search  ( / )")
                                .attr("aria-label", "Search tables, columns and findings"),
                        p().withId("matches").attr("role", "status"),
                        navigation)
                .attr("aria-label", "Contents");
        DomContent foot = footer(
                "Keys, references and dependencies were counted over whole tables. Sizes in bytes are estimates. "
                        + TextPage.cost(audit.cost()));
        DomContent body = body(
                a("Skip to the report").withHref("#content").withClass("skip"),
                rawHtml(MARKERS),
                side,
                main(views, foot).withId("content").withTabindex(-1),
                script(rawHtml(SCRIPT)));
        return document(html(head, body).withLang("en")) + "\n";
    }

    private static String digest(String text) {
        try {
            byte[] hash = MessageDigest.getInstance("SHA-256").digest(text.getBytes(StandardCharsets.UTF_8));
            return "'sha256-" + Base64.getEncoder().encodeToString(hash) + "'";
        } catch (NoSuchAlgorithmException impossible) {
            throw new IllegalStateException(impossible);
        }
    }

    /** A browser hashes the text with its line ends made uniform. */
    private static String resource(String name) {
        try (InputStream content = Objects.requireNonNull(HtmlReport.class.getResourceAsStream(name), name)) {
            return new String(content.readAllBytes(), StandardCharsets.UTF_8).replace("\r\n", "\n");
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
