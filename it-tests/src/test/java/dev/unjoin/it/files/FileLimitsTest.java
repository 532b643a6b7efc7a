package dev.unjoin.it.files;

import static org.assertj.core.api.Assertions.assertThat;

import dev.unjoin.it.support.Cli;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Files that would fill the heap or the disk are refused as bad input. */
@Tag("slow")
class FileLimitsTest {
    private static final String TOO_LONG = "x".repeat(17_000_000);

    @TempDir
    private Path folder;

    @Test
    void refusesTooManyColumns() throws IOException {
        String keys =
                IntStream.range(0, 20_000).mapToObj(key -> "\"k" + key + "\":1").collect(Collectors.joining(","));

        for (String text : List.of("c,".repeat(50_000) + "\n", "c;".repeat(2_000_000), "{" + keys + "}")) {
            assertThat(Loaded.refusal(Loaded.write(folder, text))).contains("more than 16,384 columns");
        }
    }

    @Test
    void refusesWhatIsTooWideToAnalyzeBeforeItReadsTheRows() throws IOException {
        String header =
                IntStream.range(0, 2002).mapToObj(column -> "c" + column).collect(Collectors.joining(",", "", "\n"));
        String file = Loaded.write(folder, header + ("1,".repeat(2001) + "1\n").repeat(300) + "1,".repeat(2100))
                .toString();

        assertThat(Cli.run("analyze", file, "--exclude", "c1").err()).contains("2001 columns, and the limit is 2000");
        assertThat(Cli.run("analyze", file, "--exclude", "c1,c2").err()).contains("Line 302");
    }

    @Test
    void refusesAQuoteThatNeverCloses() throws IOException {
        String rows = "1,some words that make up a row\n".repeat(600_000);

        assertThat(Loaded.refusal(Loaded.write(folder, "id,note\n" + "1,a\n".repeat(300) + "2,\"open\n" + rows)))
                .contains("line 302", "not closed within the limit");
    }

    @Test
    void refusesAFieldThatIsTooLong() throws IOException {
        assertThat(Loaded.refusal(Loaded.write(folder, "id,note\n1," + TOO_LONG)))
                .contains("16,000,000 characters in line 2");
        assertThat(Loaded.refusal(Loaded.write(folder, "{\"a\":\"" + TOO_LONG + "\"}")))
                .contains("16,000,000 characters");
        assertThat(Loaded.refusal(new TestWorkbook().sheet("Data", TOO_LONG).write(folder)))
                .contains("16,000,000 characters");
    }

    @Test
    void refusesDecompressionBombs() throws IOException {
        byte[] megabyte = "<a>1,1</a>".repeat(100_000).getBytes(StandardCharsets.UTF_8);
        Path gzip = folder.resolve("bomb.csv.gz");
        try (OutputStream bytes = new GZIPOutputStream(Files.newOutputStream(gzip))) {
            bytes.write(megabyte);
        }
        byte[] member = Files.readAllBytes(gzip);
        Path zip = folder.resolve("bomb.xlsx");
        try (OutputStream members = Files.newOutputStream(gzip);
                ZipOutputStream parts = new ZipOutputStream(Files.newOutputStream(zip))) {
            parts.putNextEntry(new ZipEntry("xl/workbook.xml"));
            for (int count = 0; count < 270; count++) {
                members.write(member);
                parts.write(megabyte);
            }
        }

        assertThat(Loaded.refusal(gzip, "--delimiter", ",")).contains("unpacks to more than 256 MB");
        assertThat(Loaded.refusal(zip)).contains("unpacks to more than 256 MB");
    }

    @Test
    void refusesAWorkbookThatRepeatsOneLongStringWithoutEnd() throws IOException {
        String rows = "y".repeat(30_000) + "\n" + "<c t='s'><v>0</v></c>\n".repeat(10_000);

        assertThat(Loaded.refusal(new TestWorkbook().sheet("Data", rows).write(folder)))
                .contains("unpacks to more than");
    }
}
