package dev.unjoin.it.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.unjoin.it.audit.Shop;
import dev.unjoin.it.support.Postgres;
import dev.unjoin.it.support.TestDatabase;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The formats of {@code analyze} that need no outside tool to check. */
class FormatsTest {
    private static TestDatabase database;

    @BeforeAll
    static void createTables() {
        database = Shop.create(Postgres.newDatabase());
    }

    @Test
    void diagramsShowTheSuggestedTablesAndTheirReference() {
        assertThat(analyze("orders", "--format", "mermaid"))
                .startsWith("erDiagram\n")
                .contains("integer product_id PK", "}o--|| \"product\" : \"product_id\"");
        assertThat(analyze("orders", "--format", "dot"))
                .startsWith("digraph")
                .contains("<b>product</b>", " -> t1:in0;");
        assertThat(analyze("orders", "--format", "dbml"))
                .contains(
                        "Table \"product\" {\n  \"product_id\" \"integer\" [pk]",
                        ".\"product_id\" > \"product\".\"product_id\"");
    }

    @Test
    void htmlHasFindingsAndValuesOnlyOnRequest() {
        assertThat(analyze("customers", "--format", "html"))
                .contains("determines city in all but 1 row", "customers.fax is always NULL", "Schema tree")
                .doesNotContain("ZqTypo", "Zqgold", "http:", "https:");
        assertThat(analyze("customers", "--format", "html", "--show-values")).contains("ZqTypo");
        assertThat(database.unjoin("analyze", "customers", "--show-values").failedWith(2))
                .contains("--format html");
    }

    @Test
    void htmlClaimsNoKeyFromAPartOfTheRows() {
        assertThat(analyze("suppliers", "--format", "html", "--where", "supplier_id < 30"))
                .contains("supplier_id &lt; 30")
                .doesNotContain("alter table");
    }

    @Test
    void anEmptyTableHasAReportToo() {
        database.execute("create table unfilled (id int)");

        assertThat(analyze("unfilled", "--format", "html")).contains("the table has no rows");
    }

    private static String analyze(String... arguments) {
        return database.unjoin("analyze", arguments).succeeded().out();
    }
}
