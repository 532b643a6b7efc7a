package dev.unjoin.it.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EncodingTest {
    @TempDir
    private Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            windows-1252 | Conceição Größe Ångström £5 Þórður
            windows-1250 | Małgorzata Dąbrowska Wrocław Białystok
            windows-1251 | Москва столица и крупнейший город России
            KOI8-R       | Москва столица и крупнейший город России
            windows-31j  | 東京都の山田さんはカメラとりんごを買いました
            GB18030      | 北京是中国的首都也是全国的政治和文化中心
            """)
    void detectsCodePages(String encoding, String words) throws IOException {
        Loaded table = Loaded.of(
                write(("id,name\n1,plain\n2," + words + "\n").getBytes(Charset.forName(encoding))), Loaded.DEFAULTS);

        assertThat(table.lines()).containsExactly("1,plain", "2," + words);
        assertThat(table.notes())
                .singleElement()
                .asString()
                .containsIgnoringCase(encoding)
                .contains("line 3", "--encoding");
    }

    @Test
    void givesTheLineOfAStrayByteAndAnEncodingThatReadsIt() throws IOException {
        // Far beyond any buffer, in bytes that are UTF-8 but for one.
        String rows = "id,name\r\n" + "1,Ren\u00c3\u00a9\r\n".repeat(20_000) + "2,A\u008dn\r\n";
        Path file = write(rows.getBytes(StandardCharsets.ISO_8859_1));

        assertThat(Loaded.refusal(file)).contains("Line 20002", "0x8D", "--encoding ISO-8859-1");
        assertThat(Loaded.of(file, Loaded.DEFAULTS.withEncoding(StandardCharsets.ISO_8859_1))
                        .rows())
                .hasSize(20_001);
    }

    /** ASCII is skipped eight bytes at a time, in buffers of 65,536. */
    @ParameterizedTest
    @ValueSource(ints = {65_535, 65_536, 70_003})
    void checksTheFirstLetterAfterMuchAscii(int position) throws IOException {
        String rows = "id,name\n" + "1,Anna\n".repeat(9000) + "2,";
        String text = rows + "e".repeat(position - rows.length()) + "\u00e9";

        assertThat(Loaded.of(write(text.getBytes(StandardCharsets.UTF_8)), Loaded.DEFAULTS)
                        .notes())
                .isEmpty();
        assertThat(Loaded.of(write(text.getBytes(StandardCharsets.ISO_8859_1)), Loaded.DEFAULTS)
                        .notes())
                .singleElement()
                .asString()
                .contains("not UTF-8", "line 9002");
    }

    @Test
    void correctsAnEncodingThatWasNamedWrongly() throws IOException {
        assertThat(Loaded.refusal(
                        write("id,name\n1,René\n".getBytes(StandardCharsets.ISO_8859_1)), "--encoding", "UTF-8"))
                .contains("Line 2", "0xE9", "--encoding windows-1252");
    }

    private Path write(byte[] bytes) throws IOException {
        return Files.write(folder.resolve("names.csv"), bytes);
    }
}
