package dev.unjoin.it.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JsonLinesTest {
    private static final String ORDERS = """
            {"id":1,"shop":{"id":7,"place":{"town":"Ash"}},"tags":["a",1.10],"day":"2024-01-05","price":1.0,"note":""}

            {"price":2e1,"id":2,"shop":null,"paid":true,"note":null}
            """;

    @TempDir
    private Path folder;

    @Test
    void makesAColumnOfEachKey() throws IOException {
        Loaded table = Loaded.of(folder, ORDERS);

        assertThat(table.byColumn())
                .containsExactly(
                        "id INTEGER: 1 | 2",
                        "shop_id INTEGER: 7 | null",
                        "shop_place_town VARCHAR: Ash | null",
                        "tags VARCHAR: [\"a\",1.10] | null",
                        "day DATE: 2024-01-05 | null",
                        "price DECIMAL(18,1): 1.0 | 20.0",
                        "note VARCHAR:  | null",
                        "paid BOOLEAN: null | true");
        assertThat(table.notes()).singleElement().asString().contains("shop", "--text");
        assertThat(Loaded.of(folder, ORDERS, Loaded.DEFAULTS.withText(List.of("shop")))
                        .byColumn())
                .contains("shop VARCHAR: {\"id\":7,\"place\":{\"town\":\"Ash\"}} | null");
    }

    @Test
    void readsAGzippedFileAndAnArrayAlike() throws IOException {
        Path gzip = folder.resolve("orders.jsonl.gz");
        try (OutputStream bytes = new GZIPOutputStream(Files.newOutputStream(gzip))) {
            bytes.write(ORDERS.getBytes(StandardCharsets.UTF_8));
        }

        assertThat(Loaded.of(gzip, Loaded.DEFAULTS))
                .isEqualTo(Loaded.of(folder, ORDERS))
                .isEqualTo(Loaded.of(folder, "[\n" + ORDERS.replace("\n\n", ",") + "]"));
    }

    @Test
    void keepsDifferentValuesApartAndEveryRow() throws IOException {
        Loaded table = Loaded.of(folder, """
                {"code":1,"big":12345678901234567890123,"fine":0.10000000000000000001,"bag":{}}
                {"code":"1","big":12345678901234567890124,"fine":0.1,"bag":{"a":null}}
                {}
                """);

        assertThat(table.byColumn())
                .containsExactly(
                        "code VARCHAR: 1 | \"1\" | null",
                        "big VARCHAR: 12345678901234567890123 | 12345678901234567890124 | null",
                        "fine DECIMAL(21,20): 0.10000000000000000001 | 0.10000000000000000000 | null",
                        "bag VARCHAR: {} | {\"a\":null} | null");
    }

    @Test
    void keepsAMapWhoseKeysAreDataWhole() throws IOException {
        String text = IntStream.range(0, 300)
                .mapToObj(row -> "{\"id\":" + row + ",\"votes\":{\"user" + row + "\":1}}\n")
                .collect(Collectors.joining());

        assertThat(Loaded.of(folder, text).names()).containsExactly("id", "votes");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"a":1}/{"a":2,}         | Line 2
            {"a":1}/{"a":[2          | end-of-input
            {"a":1,"a":2}            | Duplicate field
            {"a":1}/[2]              | not an object
            {"rows":[{"a":1}]}       | one JSON object
            """)
    void refusesWhatIsNotOneObjectForEachRow(String text, String cause) throws IOException {
        assertThat(Loaded.refusal(Loaded.write(folder, text.replace('/', '\n'))))
                .contains(cause);
    }
}
