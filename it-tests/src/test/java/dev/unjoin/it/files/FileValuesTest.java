package dev.unjoin.it.files;

import static org.assertj.core.api.Assertions.assertThat;

import dev.unjoin.it.support.Cli;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Numbers, dates and missing values as people write them. */
class FileValuesTest {
    @TempDir
    private Path folder;

    @Test
    void readsNumbersWithUnitsAndNamesThemOnce() throws IOException {
        Loaded table = columns(
                "margin: 1.5 | .25 | -.5",
                "pay: $41,000.00 | $7.25 | ($310.00)",
                "rate: 3% | 12.5% | +40%",
                "rupees: ₹1,23,456 | ₹999 | ₹12,34,567",
                "francs: CHF 1'200.50 | CHF 20.00 | CHF 7.25",
                "tiny: 2.5e-4 | 1.0E3 | 0.5");

        assertThat(table.byColumn())
                .containsExactly(
                        "margin DECIMAL(18,2): 1.50 | 0.25 | -0.50",
                        "pay DECIMAL(18,2): 41000.00 | 7.25 | -310.00",
                        "rate DECIMAL(18,1): 3.0 | 12.5 | 40.0",
                        "rupees INTEGER: 123456 | 999 | 1234567",
                        "francs DECIMAL(18,2): 1200.50 | 20.00 | 7.25",
                        "tiny DECIMAL(18,5): 0.00025 | 1000.00000 | 0.50000");
        assertThat(table.notes()).hasSize(2);
        assertThat(table.notes().get(0)).contains("pay ($), rate (%), rupees (₹), francs (CHF)", "--text");
        assertThat(table.notes().get(1)).contains("brackets", "pay");
    }

    @Test
    void readsDecimalCommasWithTheirUnits() throws IOException {
        assertThat(columns("de: 1.234,50 € | -12,00 €", "fr: 1 234,5 | 0,25", "whole: 1.000 | 25")
                        .byColumn())
                .containsExactly(
                        "de DECIMAL(18,2): 1234.50 | -12.00",
                        "fr DECIMAL(18,2): 1234.50 | 0.25",
                        "whole INTEGER: 1000 | 25");
    }

    @Test
    void keepsCodesThatLookLikeNumbersOrDates() throws IOException {
        Loaded table = columns(
                "chart: TOP 10 | TOP 20",
                "phone: 123 456 789 | 987 654 321",
                "diagnosis: R10.13 | R11.10",
                "dial: +44 | +49",
                "area: (212) | (415)",
                "version: 1.2.10 | 1.13.11",
                "release: 2024.1.3 | 2024.2.1",
                "part: 1-2-3456 | 13-2-4567");

        assertThat(table.columns()).allMatch(column -> column.endsWith("VARCHAR"));
        assertThat(table.notes()).isEmpty();
    }

    @Test
    void neverMakesOneValueOfTwo() throws IOException {
        Loaded table = columns(
                "point: .5 | 0.5",
                "grouped: 1,000.5 | 1000.5",
                "exponent: 1e-05 | 0.00001",
                "zero: -0.0 | 0.0",
                "cents: $5 | $5.00",
                "signs: ($1.50) | -$1.50",
                "spaced: 5% | 5 %",
                "currency: $5 | €5",
                "padded: 1/13/2024 | 01/13/2024",
                "month: 5 Jan 2024 | 5 JAN 2024",
                "midnight: 2024-01-05 | 2024-01-05 00:00",
                "joined: 2024-01-05T10:00 | 2024-01-05 10:00",
                "zones: 2024-01-05T10:00Z | 2024-01-05T11:00+01:00",
                "nanos: 2024-01-05 10:00:00.1234567 | 2024-01-05 10:00:00.1234568");

        assertThat(table.columns()).allMatch(column -> column.endsWith("VARCHAR"));
        assertThat(String.join("\n", table.notes())).contains("point, grouped", "same unit", "offsets");
    }

    @Test
    void typesMixedSpellingsWhereNoTwoMeet() throws IOException {
        assertThat(columns("price: $5 | $7.00", "day: 1/13/2024 | 02/14/2024", "at: 2024-01-05 | 2024-01-06 00:00")
                        .byColumn())
                .containsExactly(
                        "price DECIMAL(18,2): 5.00 | 7.00",
                        "day DATE: 2024-01-13 | 2024-02-14",
                        "at TIMESTAMP: 2024-01-05 00:00:00 | 2024-01-06 00:00:00");
    }

    @Test
    void readsDatesWhereOneReadingFits() throws IOException {
        Loaded table = columns(
                "us: 3/25/2023 | 11/2/2023",
                "uk: 25/03/2023 | 02/11/2023",
                "dotted: 25.03.2023 | 02.11.2023",
                "slashed: 2023/03/25 | 2023/11/02",
                "oracle: 25-MAR-2023 | 02-NOV-2023",
                "prose: March 25th, 2023 | November 2nd, 2023",
                "german: 25. März 2023 | 2. Nov. 2023",
                "spanish: 25 de marzo de 2023 | 2 de noviembre de 2023",
                "japanese: 2023年3月25日 | 2023年11月2日");

        assertThat(table.byColumn()).hasSize(9).allMatch(column -> column.endsWith(" DATE: 2023-03-25 | 2023-11-02"));
        assertThat(table.notes()).isEmpty();
    }

    @Test
    void readsTimesAndOneOffset() throws IOException {
        Loaded table = columns(
                "clock: 3/25/2023 12:05 AM | 3/25/2023 9:05:07 PM",
                "utc: 2023-03-25T10:00:00Z | 2023-03-26T11:30:00.5Z",
                "mail: Sat, 25 Mar 2023 10:00:00 +0530 | Sun, 26 Mar 2023 11:30:00 +0530");

        assertThat(table.byColumn().get(0)).isEqualTo("clock TIMESTAMP: 2023-03-25 00:05:00 | 2023-03-25 21:05:07");
        assertThat(table.columns()).endsWith("utc TIMESTAMP WITH TIME ZONE", "mail TIMESTAMP WITH TIME ZONE");
    }

    @Test
    void asksWhereTwoReadingsOfADateFit() throws IOException {
        String text = "id,due\n1,01/02/2024\n2,03/04/2024\n";

        Loaded unsettled = Loaded.of(folder, text);

        assertThat(unsettled.columns()).contains("due VARCHAR");
        assertThat(unsettled.notes()).singleElement().asString().contains("due (dmy or mdy)", "--date-order");
        assertThat(Loaded.of(folder, text, Loaded.DEFAULTS.withDateOrder("mdy")).lines())
                .containsExactly("1,2024-01-02", "2,2024-03-04");
        assertThat(Loaded.refusal(Loaded.write(folder, text), "--date-order", "us"))
                .contains("dmy, mdy or ymd");
    }

    @Test
    void saysWhatItAssumesOfDates() throws IOException {
        Loaded table =
                columns("paid: 31/01/2024 | 01/02/2024", "due: 01/02/2024 | 03/04/2024", "born: 15-Mar-55 | 01-Jan-04");

        assertThat(table.lines())
                .containsExactly("2024-01-31,2024-02-01,1955-03-15", "2024-02-01,2024-04-03,2004-01-01");
        assertThat(table.notes()).hasSize(2);
        assertThat(String.join("\n", table.notes())).contains("born as 1950 to 2049", "due (dmy)");
    }

    @Test
    void takesTheSteadierEndOfADateForItsYear() throws IOException {
        assertThat(columns("day: 31/01/24 | 02/02/24").lines()).containsExactly("2024-01-31", "2024-02-02");
        assertThat(columns("day: 24/01/31 | 24/02/02").notes())
                .singleElement()
                .asString()
                .contains("dmy or ymd");
    }

    @Test
    void readsPlaceholdersAmongNumbersAsNullWithOneNote() throws IOException {
        Loaded table = columns(
                "cases: 4 | NA", "dose: \\N | 2.5", "later: NA | NA", "country: NA | ZA", "day: NA | 2024-01-05");

        assertThat(table.byColumn())
                .containsExactly(
                        "cases INTEGER: 4 | null",
                        "dose DECIMAL(18,1): null | 2.5",
                        "later INTEGER: null | null",
                        "country VARCHAR: NA | ZA",
                        "day DATE: null | 2024-01-05");
        assertThat(table.notes()).singleElement().asString().contains("cases, later, day (NA), dose (\\N)");
    }

    @Test
    void mergesSpellingsOfMissingOnlyWhenTold() throws IOException {
        Path file = Loaded.write(folder, "id,score\n1,NA\n2,?\n3,\n4,7\n");

        Cli told = Cli.run("analyze", file.toString(), "--null", "NA", "--null", "?", "--format", "json");

        assertThat(Loaded.of(file, Loaded.DEFAULTS).notes())
                .singleElement()
                .asString()
                .contains("score (? and NA and empty)", "--null");
        assertThat(told.json().at("/columns/1/kind").asText()).isEqualTo("integer");
        assertThat(told.json().at("/columns/1/nulls").asInt()).isEqualTo(3);
    }

    @Test
    void keepsColumnsAsWrittenWhenTold() throws IOException {
        String text = "id,pay,cases\n1,$5,NA\n2,$6,3\n";

        assertThat(Loaded.of(folder, text, Loaded.DEFAULTS.withText(List.of("pay")))
                        .lines())
                .containsExactly("1,$5,null", "2,$6,3");
        assertThat(Loaded.of(folder, text, Loaded.DEFAULTS.withText(List.of("all")))
                        .columns())
                .containsExactly("id VARCHAR", "pay VARCHAR", "cases VARCHAR");
        assertThat(Loaded.refusal(Loaded.write(folder, text), "--text", "wage")).contains("wage", "id, pay, cases");
    }

    /** A file of tabs, from columns written as {@code name: value | value}. */
    private Loaded columns(String... columns) throws IOException {
        List<String[]> cells =
                Stream.of(columns).map(column -> column.split(": | \\| ")).toList();
        return Loaded.of(
                folder,
                IntStream.range(0, cells.get(0).length)
                        .mapToObj(row ->
                                cells.stream().map(column -> column[row]).collect(Collectors.joining("\t", "", "\n")))
                        .collect(Collectors.joining()),
                Loaded.DEFAULTS.withDelimiter('\t'));
    }
}
