package dev.unjoin.cli.internal;

import dev.unjoin.FileOptions;
import dev.unjoin.model.UnjoinException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Settles what cannot be detected in a file. */
final class FileFormatOptions {
    @Option(names = "--delimiter", paramLabel = "CHARACTER", description = "For a file: the field separator, or 'tab'.")
    private @Nullable String delimiter;

    @Option(names = "--encoding", paramLabel = "NAME", description = "For a file: such as UTF-8 or windows-1250.")
    private @Nullable String encoding;

    @Option(names = "--skip", paramLabel = "LINES", description = "For a file: the lines above the table.")
    private @Nullable Integer skip;

    @Option(names = "--header", negatable = true, description = "For a file: whether its first row names the columns.")
    private @Nullable Boolean header;

    @Option(names = "--header-rows", paramLabel = "ROWS", description = "For a file: the rows that name the columns.")
    private @Nullable Integer headerRows;

    @Option(names = "--sheet", paramLabel = "NAME", description = "For a workbook: the sheet, by name or position.")
    private @Nullable String sheet;

    @Option(names = "--null", paramLabel = "TEXT", description = "For a file: a value that means NULL. Repeatable.")
    private List<String> nulls = new ArrayList<>();

    @Option(
            names = "--text",
            paramLabel = "COLUMN",
            description = "For a file: a column to keep as written, or 'all'. Repeatable.")
    private List<String> text = new ArrayList<>();

    @Option(names = "--date-order", paramLabel = "ORDER", description = "For a file: dmy, mdy or ymd, for 01/02/03.")
    private @Nullable String dateOrder;

    @Option(
            names = "--fill-down",
            negatable = true,
            description = "For a file: repeat values that stand only in a group's first row.")
    private @Nullable Boolean fillDown;

    @Option(names = "--keep-footer", description = "For a file: read totals and notes below the table as data.")
    private boolean keepFooter;

    boolean anyGiven() {
        return Stream.of(delimiter, encoding, skip, header, headerRows, sheet, dateOrder, fillDown)
                        .anyMatch(Objects::nonNull)
                || !nulls.isEmpty()
                || !text.isEmpty()
                || keepFooter;
    }

    FileOptions options() {
        FileOptions options =
                FileOptions.defaults().withNulls(nulls).withText(text).withKeepFooter(keepFooter);
        options = sheet == null ? options : options.withSheet(sheet);
        options = headerRows == null ? options : options.withHeaderRows(headerRows);
        options = dateOrder == null ? options : options.withDateOrder(dateOrder);
        options = fillDown == null ? options : options.withFillDown(fillDown);
        options = skip == null ? options : options.withSkip(skip);
        options = encoding == null ? options : options.withEncoding(charset(encoding));
        options = delimiter == null ? options : options.withDelimiter(character(delimiter));
        return header == null ? options : options.withHeader(header);
    }

    private static Charset charset(String name) {
        try {
            return Charset.forName(name);
        } catch (IllegalArgumentException unknown) {
            throw UnjoinException.input("There is no encoding " + name + ". Try UTF-8, UTF-16 or windows-1252.");
        }
    }

    private static char character(String text) {
        if (text.equalsIgnoreCase("tab") || text.equals("\\t")) {
            return '\t';
        }
        if (!text.matches("[^\"\\r\\n]") || text.length() > 1) {
            throw UnjoinException.input("--delimiter is one character, such as ';', or the word tab.");
        }
        return text.charAt(0);
    }
}
