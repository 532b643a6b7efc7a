package dev.unjoin.it.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.BoundingBox;
import com.microsoft.playwright.options.ColorScheme;
import dev.unjoin.it.audit.AuditRun;
import dev.unjoin.it.audit.GeneratedSchema;
import dev.unjoin.it.audit.Shop;
import dev.unjoin.it.support.Postgres;
import dev.unjoin.it.support.TestDatabase;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("browser")
class BrowserTest {
    private static Chromium chromium;
    private static AuditRun shop;

    @TempDir
    Path folder;

    @BeforeAll
    static void start(@TempDir Path shared) {
        chromium = new Chromium();
        shop = AuditRun.of(Shop.create(Postgres.newDatabase()), shared);
    }

    @AfterAll
    static void stop() {
        chromium.close();
    }

    @AfterEach
    void nothingWasRequestedOrWentWrong() {
        assertThat(chromium.takeIncidents()).isEmpty();
    }

    @Test
    void opensOnTheFaultsAndIsDrivenByKeyboard() {
        Page page = open(shop);
        JsonNode orphans = shop.findingsOf("orphan-rows").get(0);
        assertThat(page.locator(".finding:visible").first().innerText())
                .contains(orphans.get("title").asText());

        page.keyboard().press("Tab");
        page.keyboard().press("Enter");
        page.waitForFunction("() => document.activeElement.id === 'content'");
        page.keyboard().press("Tab");
        page.keyboard().press("Enter");
        page.keyboard().press("Tab");
        page.keyboard().press("Enter");
        page.getByText("Copied").waitFor();
        assertThat(page.evaluate("navigator.clipboard.readText()"))
                .isEqualTo(orphans.get("query").asText() + ";\n");

        page.keyboard().press("/");
        page.keyboard().type("product_name");
        assertThat(page.locator("#table-list li:visible").allInnerTexts()).containsExactly("orders");
        assertThat(page.locator(".finding:visible").allInnerTexts())
                .singleElement()
                .asString()
                .contains("hides the entity product");
        page.keyboard().press("Enter");
        awaitHeading(page, "orders");
        assertThat(page.locator(".hit:visible").allTextContents()).containsOnly("product_name");
        page.keyboard().press("Escape");
        assertThat(page.locator("#table-list li:visible").count()).isEqualTo(5);
    }

    @Test
    void diagramsLeadToTablesAndFiltersNarrowFindings() {
        Page page = open(shop);
        page.locator("#graph a.table", new Page.LocatorOptions().setHasText("countries"))
                .press("Enter");
        awaitHeading(page, "countries");
        page.goBack();
        awaitHeading(page, "public");

        Locator diagram = page.locator("#graph .canvas svg");
        double width = diagram.boundingBox().width;
        page.locator("#graph [data-zoom=in]").click();
        assertThat(diagram.boundingBox().width).isGreaterThan(width);

        page.locator("nav a[href='#findings']").click();
        page.locator("[data-filter=empty-column]").click();
        assertThat(page.locator(".what:visible").allInnerTexts()).containsExactly("customers.fax is always NULL");
    }

    @Test
    void aTablesDiagramIsCentredOnItAndItsArrowsLightUpAndLeadOn() {
        Page page = open(shop);
        assertThat(page.locator("#graph .table .title").allTextContents())
                .containsExactlyInAnyOrder("countries", "customers", "orders");
        page.locator("#table-list a[title=countries]").click();
        awaitHeading(page, "countries");

        BoundingBox canvas = page.locator(".current .canvas").boundingBox();
        BoundingBox table =
                page.locator(".current .table:not(.beside) .frame").first().boundingBox();
        assertThat(table.x + table.width / 2).isCloseTo(canvas.x + canvas.width / 2, within(3.0));
        assertThat(table.y + table.height / 2).isCloseTo(canvas.y + canvas.height / 2, within(3.0));

        BoundingBox key = page.locator(".current .table:not(.beside) .key").boundingBox();
        page.mouse().move(table.x - 12, key.y + key.height / 2);
        assertThat(page.locator(".table.near .title").allTextContents())
                .containsExactlyInAnyOrder("countries", "customers");
        page.mouse().down();
        page.mouse().up();
        awaitHeading(page, "customers");
        page.locator(".current a.table", new Page.LocatorOptions().setHasText("orders"))
                .hover();
        assertThat(page.locator(".edge.near").allTextContents())
                .containsExactly("orders.customer_id -> customers.id, 3 orphan rows");
    }

    @Test
    void aGroupOfFindingsOpensForTheSearch() {
        Page page = open(shop);
        page.locator("nav a[href='#findings']").click();
        awaitHeading(page, "Findings");
        assertThat(page.locator(".what:visible").allInnerTexts()).doesNotContain("orders.id is an undeclared key");

        page.locator("#search").fill("orders.id");

        assertThat(page.locator(".what:visible").allInnerTexts()).containsExactly("orders.id is an undeclared key");
        assertThat(page.locator(".priority h3:visible").count()).isOne();
    }

    @Test
    void followsTheSystemsThemeUntilItIsSwitched() {
        String background = "getComputedStyle(document.body).backgroundColor";
        Object light = open(shop).evaluate(background);
        Page dark = chromium.open(shop.folder().resolve("index.html"), ColorScheme.DARK);

        assertThat(dark.evaluate(background)).isNotEqualTo(light);
        dark.locator("#theme").click();
        assertThat(dark.evaluate(background)).isEqualTo(light);
    }

    @Test
    void markupInNamesAndValuesStaysText() {
        Page page = open(AuditRun.of(AwkwardSchema.create(), folder, "--show-values"));

        assertThat(page.locator("#table-list li").allTextContents())
                .contains(AwkwardSchema.PARENT, AwkwardSchema.CHILD)
                .containsAll(AwkwardSchema.OTHER_TABLES);
        assertThat(page.locator("svg text").allTextContents())
                .contains(AwkwardSchema.PARENT, AwkwardSchema.REFERENCE, "<i>brand_name");
        assertThat(page.locator(".comment").allTextContents()).contains(AwkwardSchema.COMMENT);
        assertThat(page.locator(".examples td").allTextContents()).contains("<script>alert(2)</script>");
        assertThat(page.locator("img, u, main script").count()).isZero();
        page.locator("#search").fill("</svg>");
        assertThat(page.locator("#table-list li:visible").count()).isEqualTo(2);
    }

    @Test
    void aTableOfTwoHundredColumnsStaysReadable() {
        String columns = IntStream.range(0, 198)
                .mapToObj(column -> "hashint4extended(" + (column % 2 == 0 ? "n" : "n % 20") + ", " + column
                        + ") % 9 * 0.5 " + (column % 2 == 0 ? "reading_value_" : "device_size_") + column)
                .collect(Collectors.joining(", "));
        Path file = folder.resolve("wide.html");
        Postgres.newDatabase()
                .execute("create table wide as select n reading_id, n % 20 device_id, " + columns
                        + " from generate_series(1, 300) n")
                .unjoin("analyze", "wide", "--format", "html", "--output", file.toString())
                .succeeded();
        Page page = chromium.open(file, ColorScheme.LIGHT);

        assertThat(page.locator("#t0-tree svg .root").count()).isEqualTo(1);
        assertThat(page.locator("#t0-tree svg .skeleton").allTextContents()).containsExactly("reading_id");
        assertThat(page.locator("#t0-tree svg .name").count()).isEqualTo(201);
        assertThat(page.locator("#t0-sizes").innerText()).contains("60,000", "32,300");
        page.locator("#t0-ddl .copy").click();
        page.getByText("Copied").waitFor();
        assertThat(page.evaluate("navigator.clipboard.readText()").toString()).containsIgnoringCase("create table");
        assertReadable(page);
    }

    @Test
    void twoHundredTablesStayReadable() {
        TestDatabase database = Postgres.newDatabase();
        GeneratedSchema.create(database, "public", 200, 30);
        Page page = open(AuditRun.of(database, folder));

        assertReadable(page);
        assertFitted(page);
        page.locator("#graph .onward a").click();
        awaitHeading(page, "Diagram");
        assertThat(page.locator("#diagram a.table, #diagram .names a").count()).isEqualTo(200);
        assertFitted(page);
    }

    private static void assertFitted(Page page) {
        assertThat(
                        page.locator(".current .canvas")
                                .evaluate(
                                        "canvas => canvas.scrollWidth <= canvas.clientWidth && canvas.scrollHeight <= canvas.clientHeight"))
                .isEqualTo(true);
    }

    /** No text is tiny or spills out of its box, no two boxes overlap, and the page does not scroll sideways. */
    private static void assertReadable(Page page) {
        assertThat(page.evaluate("""
                () => {
                  const faults = document.documentElement.scrollWidth > innerWidth ? ['too wide'] : [];
                  const boxes = [...document.querySelectorAll('.current [data-box]')];
                  const frames = boxes.map(box => box.querySelector('.frame').getBoundingClientRect());
                  boxes.forEach((box, index) => {
                    const frame = frames[index];
                    for (const name of box.querySelectorAll('.name')) {
                      const text = name.getBoundingClientRect();
                      if (text.height < 9 || text.right > frame.right) faults.push('unreadable ' + name.textContent);
                    }
                    if (frames.slice(0, index).some(other => other.left < frame.right && frame.left < other.right
                        && other.top < frame.bottom && frame.top < other.bottom)) faults.push('overlap ' + box.textContent);
                  });
                  return boxes.length === 0 ? 'no boxes' : faults.join();
                }""")).isEqualTo("");
    }

    private static Page open(AuditRun audit) {
        return chromium.open(audit.folder().resolve("index.html"), ColorScheme.LIGHT);
    }

    private static void awaitHeading(Page page, String heading) {
        page.locator("h1:visible", new Page.LocatorOptions().setHasText(heading))
                .waitFor();
    }
}
