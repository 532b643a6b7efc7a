package dev.unjoin.it.files;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.unjoin.FileOptions;
import dev.unjoin.it.support.Cli;
import dev.unjoin.it.support.TestDatabase;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Files as people really save them. */
class FileTest {
    private static final String CLEAN = "sale_id,day,shop_code,shop_name,price\n"
            + IntStream.rangeClosed(1, 60)
                    .mapToObj(n -> n + ",2024-01-" + (10 + n % 19) + ",00" + n % 5 + ",Café €" + n % 5 + ","
                            + n * 7 % 31 + ".50\n")
                    .collect(Collectors.joining());

    @TempDir
    private Path folder;

    static Stream<Arguments> savedForms() {
        return Stream.of(
                Arguments.of("byte-order mark", "\uFEFF" + CLEAN, "UTF-8"),
                Arguments.of("UTF-16 with a mark", "\uFEFF" + CLEAN, "UTF-16LE"),
                Arguments.of("UTF-16 without one", CLEAN, "UTF-16BE"),
                Arguments.of("Windows", CLEAN.replace("\n", "\r\n"), "windows-1252"),
                Arguments.of("old Mac line ends", CLEAN.replace('\n', '\r'), "UTF-8"),
                Arguments.of(
                        "mixed line ends", CLEAN.replace("1.50\n", "1.50\r\n").strip(), "UTF-8"),
                Arguments.of(
                        "semicolons and decimal commas", CLEAN.replace(',', ';').replace('.', ','), "UTF-8"),
                Arguments.of("Excel's separator line", "sep=;\n" + CLEAN.replace(',', ';'), "UTF-8"),
                Arguments.of("tabs", CLEAN.replace(',', '\t'), "UTF-8"),
                Arguments.of("a title", "Sales, first quarter\n\n" + CLEAN, "UTF-8"),
                Arguments.of("a padded title", "Sales,,,,\n,,,,\n" + CLEAN, "UTF-8"),
                Arguments.of("a code fence", "```csv\n" + CLEAN + "```\n", "UTF-8"),
                Arguments.of("empty rows", CLEAN.replace("\n7,", "\n\n,,,,\n7,") + "\n\n", "UTF-8"),
                Arguments.of(
                        "a repeated header",
                        CLEAN.replace("\n31,", "\nsale_id,day,shop_code,shop_name,price\n31,"),
                        "UTF-8"),
                Arguments.of("trailing delimiters", CLEAN.replace("\n", ",\n"), "UTF-8"),
                Arguments.of("spaces after delimiters", CLEAN.replace(",", ", "), "UTF-8"),
                Arguments.of("everything quoted", CLEAN.replaceAll("[^,\n]+", "\"$0\""), "UTF-8"));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("savedForms")
    void givesTheSameTableAsACleanFile(String form, String text, String encoding) throws IOException {
        List<List<String>> table = load(write(text.getBytes(Charset.forName(encoding))));

        assertThat(table).as(form).hasSize(61);
        assertThat(table.subList(0, 2))
                .containsExactly(
                        List.of(
                                "sale_id INTEGER",
                                "day DATE",
                                "shop_code VARCHAR",
                                "shop_name VARCHAR",
                                "price DECIMAL(18,2)"),
                        List.of("1", "2024-01-11", "001", "Café €1", "7.50"));
        assertThat(table).isEqualTo(load(write(CLEAN)));
    }

    @Test
    void analyzesCsvGzipAndParquetAlike() throws IOException {
        Path csv = write(CLEAN);
        Path gzip = folder.resolve("sales.csv.gz");
        try (OutputStream bytes = new GZIPOutputStream(Files.newOutputStream(gzip))) {
            Files.copy(csv, bytes);
        }
        Path parquet = folder.resolve("sales [1].parquet");
        TestDatabase.duckDb(folder).execute("copy (from '" + csv + "') to '" + parquet + "' (format parquet)");

        for (Path file : List.of(csv, gzip, parquet)) {
            assertThat(Cli.run("analyze", file.toString(), "--format", "json").tables())
                    .containsExactly("sale_id -> day,shop_code,price", "shop_code -> shop_name");
        }
        assertThat(Cli.run("analyze", parquet.toString(), "--fill-down")
                        .succeeded()
                        .err())
                .contains("Parquet is read as it is");
    }

    @Test
    void keepsEveryValueThatATypeWouldChange() throws IOException {
        List<List<String>> table = load(write("""
                zip,card,version,code,day,note,small
                01234,12345678901234567890123,1.1,12E3,2024-02-30,"",1e-05
                99,12345678901234567890124,1.10,7,2024-02-28,,0.5
                5,1,2,8,2024-02-27,"a ""b"",
                c",2
                """));

        assertThat(table.subList(1, 4))
                .containsExactly(
                        List.of("01234", "12345678901234567890123", "1.1", "12E3", "2024-02-30", "", "0.00001"),
                        Arrays.asList("99", "12345678901234567890124", "1.10", "7", "2024-02-28", null, "0.50000"),
                        List.of("5", "1", "2", "8", "2024-02-27", "a \"b\",\nc", "2.00000"));
    }

    @Test
    void aFileThatQuotesEverythingWritesNullAsEmptyQuotes() throws IOException {
        assertThat(load(write("\"id\",\"note\"\n\"1\",\"\"\n\"2\",\"x\"\n")).get(1))
                .containsExactly("1", null);
    }

    @Test
    void saysWhyAColumnOfNumbersStaysText() throws IOException {
        assertThat(Cli.run(
                                "analyze",
                                write(CLEAN + "next,2024-01-01,001,Café,9.50\n").toString())
                        .succeeded()
                        .err())
                .contains("Kept sale_id (line 62) as text");
    }

    @Test
    void namesBlankAndRepeatedHeaders() throws IOException {
        assertThat(load(write(",name,Name,name_2\n1,a,b,c\n2,d,e,f\n")).get(0))
                .containsExactly("column_1 INTEGER", "name VARCHAR", "Name_3 VARCHAR", "name_2 VARCHAR");
    }

    @Test
    void saysWhatItSkipsOrAssumes() throws IOException {
        Path file = write(("Report\n" + CLEAN + "\n61,2024-01-01\n").getBytes(Charset.forName("windows-1252")));

        assertThat(Cli.run("analyze", file.toString()).succeeded().err())
                .contains(
                        "Windows-1252",
                        "Skipped 1 line above",
                        "Skipped 1 row without any value, from line 63",
                        "1 row with too few fields");
    }

    static Stream<Arguments> doubtfulFiles() {
        return Stream.of(
                Arguments.of(CLEAN + "61,2024-01-01,001,Café, Bar,1.50\n", "Line 62"),
                Arguments.of(CLEAN + "61,2024-01-01,001,\"Café,1.50\n", "line 62"),
                Arguments.of(CLEAN.substring(CLEAN.indexOf('\n') + 1), "--no-header"),
                Arguments.of("a,b;c\n1,2;3\n4,5;6\n", "--delimiter"),
                Arguments.of("PK\u0003\u0004 sheet", "Excel"),
                Arguments.of("<rows>\n</rows>", "XML"),
                Arguments.of("PAR1 cut short", "Cannot load"),
                Arguments.of("\n", "empty"));
    }

    @ParameterizedTest(name = "{1}")
    @MethodSource("doubtfulFiles")
    void namesTheCauseWhereItCannotBeSure(String text, String cause) throws IOException {
        assertThat(Cli.run("analyze", write(text).toString()).failedWith(2)).contains(cause);
    }

    @Test
    void optionsSettleTheDoubts() throws IOException {
        Path file = write("junk\n1,2;NA\n4,5;6\n7,8;6\n");

        JsonNode result = Cli.run(
                        "analyze",
                        file.toString(),
                        "--delimiter",
                        ";",
                        "--skip",
                        "1",
                        "--no-header",
                        "--null",
                        "NA",
                        "--format",
                        "json")
                .json();

        assertThat(result.get("rows").asInt()).isEqualTo(3);
        assertThat(result.get("columns")
                        .valueStream()
                        .map(column -> column.get("kind").asText() + column.get("nulls")))
                .containsExactly("decimal0", "integer1");
    }

    private Path write(String text) throws IOException {
        return write(text.getBytes(StandardCharsets.UTF_8));
    }

    private Path write(byte[] bytes) throws IOException {
        return Files.write(folder.resolve("sales.csv"), bytes);
    }

    /** The columns with their types, then the rows. */
    private static List<List<String>> load(Path file) {
        Loaded loaded = Loaded.of(file, FileOptions.defaults());
        List<List<String>> table = new ArrayList<>(loaded.rows());
        table.add(0, loaded.columns());
        return table;
    }
}
