package dev.unjoin.it.files;

import static org.assertj.core.api.Assertions.assertThat;

import dev.unjoin.it.support.Cli;
import dev.unjoin.it.support.TestDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WorkbookTest {
    @TempDir
    private Path folder;

    @Test
    void readsStoredValuesAndNotTheirDisplay() throws IOException {
        Loaded table = load(new TestWorkbook().sheet("Data", """
                id|day|at|time|spent|zip|price|share|twice|ok|text
                1.0|45322@d/m/yy|45322.5@[$-409]m/d/yy h:mm AM/PM|0.25@h:mm|1.5@[h]:mm|1234@00000|2.2000000000000002@0.0 "days"|0.125@0%|<c><f>G2*2</f><v>4.4</v></c>|<c t='b'><v>1</v></c>|a_x000D_b
                2|45323@mmm yyyy|45323@yyyy-mm-dd hh:mm|0.5@h:mm|0.25@[h]:mm|54321@00000|1.234|1@0%|<c t='e'><f>1/0</f><v>#N/A</v></c>|<c t='b'><v>0</v></c>|<c t='inlineStr'><is><t>c</t></is></c>
                """));

        assertThat(table.byColumn())
                .containsExactly(
                        "id INTEGER: 1 | 2",
                        "day DATE: 2024-01-31 | 2024-02-01",
                        "at TIMESTAMP: 2024-01-31 12:00:00 | 2024-02-01 00:00:00",
                        "time VARCHAR: 06:00:00 | 12:00:00",
                        "spent VARCHAR: 36:00:00 | 06:00:00",
                        "zip VARCHAR: 01234 | 54321",
                        "price DECIMAL(18,3): 2.200 | 1.234",
                        "share DECIMAL(18,3): 0.125 | 1.000",
                        "twice DECIMAL(18,1): 4.4 | null",
                        "ok BOOLEAN: true | false",
                        "text VARCHAR: a\rb | c");
    }

    @Test
    void countsDatesFrom1904WhereTheWorkbookDoes() throws IOException {
        assertThat(load(new TestWorkbook().from1904().sheet("Data", "id|day\n1|43860@d/m/yy"))
                        .lines())
                .containsExactly("1,2024-01-31");
    }

    @Test
    void readsTheFirstSheetWithATableOrTheOneNamed() throws IOException {
        Path file = new TestWorkbook()
                .sheet("Cover", "Author|Ann\nStatus|draft")
                .sheet("Sales", "id|item|price\n1|pen|2")
                .sheet("Stock", "item|count|shelf\npen|5|a\nink|6|b")
                .write(folder);

        Loaded table = Loaded.of(file, Loaded.DEFAULTS);

        assertThat(table.lines()).containsExactly("1,pen,2");
        assertThat(table.notes()).singleElement().asString().contains("sheet Sales", "Cover, Stock", "--sheet");
        assertThat(Cli.run("analyze", file.toString(), "--sheet", "stock", "--format", "json")
                        .json()
                        .get("rows")
                        .asInt())
                .isEqualTo(2);
        assertThat(Loaded.of(file, Loaded.DEFAULTS.withSheet("3")).names()).containsExactly("item", "count", "shelf");
        assertThat(Loaded.refusal(file, "--sheet", "Plan")).contains("no sheet Plan", "Cover, Sales, Stock");
        assertThat(Loaded.refusal(Loaded.write(folder, "a\n1\n"), "--sheet", "Plan"))
                .contains("not an Excel workbook");
    }

    @Test
    void readsAReportWithATitleMergedCellsAndTotals() throws IOException {
        Path file = new TestWorkbook()
                .sheet("Report", """
                |Sales by shop

                |Region|Shop|Sales|
                |||Q1|Q2
                |North|a|1|2
                ||b|3|4
                |South|c|5|6
                |Total||9|12
                """, "B1:E1", "B3:B4", "C3:C4", "D3:E3", "B5:B6")
                .write(folder);

        Loaded table = Loaded.of(file, Loaded.DEFAULTS);

        assertThat(table.names()).containsExactly("Region", "Shop", "Sales Q1", "Sales Q2");
        assertThat(table.lines()).containsExactly("North,a,1,2", "North,b,3,4", "South,c,5,6");
        assertThat(String.join("\n", table.notes()))
                .contains("--no-fill-down", "rows 3 and 4", "2 rows above", "totals in row 8");
        assertThat(Loaded.of(file, Loaded.DEFAULTS.withFillDown(false)).lines()).contains("null,b,3,4");
    }

    @Test
    void tellsOfFormulasThatWereNeverCalculated() throws IOException {
        assertThat(load(new TestWorkbook().sheet("Data", "id|twice\n1|<c><f>A2*2</f></c>"))
                        .notes())
                .singleElement()
                .asString()
                .contains("column B", "no saved results");
    }

    @Test
    void migratesASheetWithoutLoss() throws IOException {
        Path file = new TestWorkbook()
                .sheet(
                        "Data",
                        "sale_id|shop_id|shop_name|price\n"
                                + IntStream.range(0, 40)
                                        .mapToObj(row ->
                                                row + "|" + row % 4 + "|shop " + row % 4 + "|" + row * 7 % 31 + ".5\n")
                                        .collect(Collectors.joining()))
                .write(folder);

        Cli.run("migrate", file.toString(), "--output", folder.resolve("split").toString())
                .succeeded();

        assertThat(TestDatabase.duckDb(folder)
                        .execute(Files.readString(folder.resolve("split/migrate.sql")))
                        .rows("select columns(*)::varchar from book_joined"))
                .containsExactlyInAnyOrderElementsOf(
                        Loaded.of(file, Loaded.DEFAULTS).rows());
    }

    @Test
    void refusesADamagedWorkbook() throws IOException {
        assertThat(Loaded.refusal(
                        new TestWorkbook().sheet("Data", "id\n<c><v>1</c>").write(folder)))
                .contains("damaged");
    }

    private Loaded load(TestWorkbook workbook) throws IOException {
        return Loaded.of(workbook.write(folder), Loaded.DEFAULTS);
    }
}
