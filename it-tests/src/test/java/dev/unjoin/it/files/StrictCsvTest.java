package dev.unjoin.it.files;

import static org.assertj.core.api.Assertions.assertThat;

import dev.unjoin.DataFile;
import dev.unjoin.FileOptions;
import dev.unjoin.model.Options;
import dev.unjoin.model.Progress;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A file that DuckDB reads by itself gives the same table and notes as when Unjoin's own reader copies it. */
@Tag("slow")
class StrictCsvTest {
    /** No value is this, and giving any makes Unjoin copy the file. */
    private static final FileOptions COPIED = FileOptions.defaults().withNulls(List.of("no such value"));

    private static final List<Function<Random, String>> KINDS = List.of(
            random -> String.valueOf(random.nextInt(2000) - 100),
            random -> String.valueOf(random.nextLong() >> random.nextInt(64)),
            random -> BigDecimal.valueOf(random.nextInt(20_000) - 500, 3).toPlainString(),
            random -> BigDecimal.valueOf(random.nextInt(900), 2)
                    .stripTrailingZeros()
                    .toPlainString(),
            random -> LocalDate.ofEpochDay(19_000 + random.nextInt(40)).toString(),
            random -> "2024-02-2%d 1%d:0%d:0%d"
                    .formatted(random.nextInt(3), random.nextInt(2), random.nextInt(2), random.nextInt(2)),
            random -> "2024-12-01T00:00:00.%03d".formatted(random.nextInt(1000)),
            random -> random.nextBoolean() ? "TRUE" : "false",
            random -> "Malmö " + random.nextInt(9),
            random -> List.of("a,b", "say \"no\"", " x ", "\\", "#1", "it's", "a\tb;c|d", "😀")
                    .get(random.nextInt(8)),
            random -> "same");
    private static final List<String> ODD = List.of(
            "",
            " ",
            "NA",
            "-",
            "007",
            "-0",
            "1.50",
            "1.5",
            "-0.0",
            "12.",
            "1e3",
            "1,234",
            "$5",
            "true",
            "Total",
            "2024-02-30",
            "2024-02-21",
            "2024-02-21 24:00:00",
            "2024-02-21T10:00:00",
            "2024-02-21 10:00:00.0",
            "2024-02-21 10:00",
            "0000-01-01",
            "0001-01-01",
            "two\nlines",
            "two\r\nlines",
            "\"");

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void randomFilesComeOutAlike(int seed) throws IOException {
        Random random = new Random(seed);
        int direct = 0;
        for (int round = 0; round < 25; round++) {
            Path file = Loaded.write(folder, randomCsv(random));

            assertThat(Loaded.of(file, Loaded.DEFAULTS))
                    .as("%s", Files.readString(file))
                    .isEqualTo(Loaded.of(file, COPIED));
            direct += isCopied(file) ? 0 : 1;
        }
        assertThat(direct).isBetween(5, 24);
    }

    @Test
    void aLargeGzippedFileKeepsItsOrderAndItsLastOddValue() throws IOException {
        String csv = IntStream.range(0, 40_000)
                .mapToObj(row ->
                        "%d,\"%s\",%s".formatted(row, "a \"\"b\"\"".repeat(row % 17), row == 39_990 ? "x" : row % 7))
                .collect(Collectors.joining("\r\n", "\uFEFFid,text,kind\r\n", ""));
        Path file = folder.resolve("large.csv.gz");
        try (OutputStream packed = new GZIPOutputStream(Files.newOutputStream(file))) {
            packed.write(csv.getBytes(StandardCharsets.UTF_8));
        }
        Loaded loaded = Loaded.of(file, Loaded.DEFAULTS);

        assertThat(isCopied(file)).isFalse();
        assertThat(isCopied(file, COPIED)).isTrue();
        assertThat(loaded.notes()).singleElement().asString().contains("line 39992");
        assertThat(loaded).isEqualTo(Loaded.of(file, COPIED));
    }

    /** Rows are checked in blocks, and a group of three straddles most of their borders. */
    @ParameterizedTest
    @ValueSource(ints = {-1, 64, 65, 128, 299})
    void oneValueInsideAGroupRulesOutFillingDown(int stray) throws IOException {
        Path file = Loaded.write(
                folder,
                IntStream.range(0, 300)
                        .mapToObj(row ->
                                "p%d,%s,%d\n".formatted(row / 3, row % 3 == 0 || row == stray ? "Shirt" : "", row))
                        .collect(Collectors.joining("", "slug,name,sku\n", "")));
        Loaded loaded = Loaded.of(file, Loaded.DEFAULTS);

        assertThat(isCopied(file)).isFalse();
        assertThat(loaded.notes())
                .filteredOn(note -> note.contains("--fill-down"))
                .hasSize(stray < 0 ? 1 : 0);
        assertThat(loaded).isEqualTo(Loaded.of(file, COPIED));
    }

    private static String randomCsv(Random random) {
        String delimiter = List.of(",", ";", "\t", "|").get(random.nextInt(4));
        String lineEnd = random.nextBoolean() ? "\n" : "\r\n";
        boolean quoteAll = random.nextInt(4) == 0;
        List<Function<Random, String>> columns =
                random.ints(3, 0, KINDS.size()).mapToObj(KINDS::get).toList();
        int rows = random.nextBoolean() ? 8 : 260;
        List<String> lines = new ArrayList<>(List.of(String.join(delimiter, "id", "first", "second", "third")));
        for (int row = 1; row <= rows; row++) {
            List<String> fields = new ArrayList<>(List.of("\"" + row / 2 + "\""));
            for (Function<Random, String> column : columns) {
                String value =
                        random.nextInt(2 * rows) == 0 ? ODD.get(random.nextInt(ODD.size())) : column.apply(random);
                boolean quoted = quoteAll || value.matches("(?s).*[,;|\t\n\"].*") || random.nextInt(9) == 0;
                fields.add(quoted ? '"' + value.replace("\"", "\"\"") + '"' : value);
            }
            lines.add(String.join(delimiter, fields));
        }
        if (random.nextInt(4) == 0) {
            lines.add(
                    2 + random.nextInt(rows),
                    List.of("", lines.get(0), "9", "Total" + delimiter.repeat(3), delimiter.repeat(3))
                            .get(random.nextInt(5)));
        }
        return String.join(lineEnd, lines) + (random.nextBoolean() ? lineEnd : "");
    }

    private static boolean isCopied(Path file) {
        return isCopied(file, Loaded.DEFAULTS);
    }

    private static boolean isCopied(Path file, FileOptions options) {
        List<String> steps = new ArrayList<>();
        Progress progress = new Progress() {
            @Override
            public void loading(String step) {
                steps.add(step);
            }
        };
        DataFile.load(file, options, Options.defaults(), notice -> {}, progress).close();
        return steps.stream().anyMatch(step -> step.startsWith("copying"));
    }
}
