package dev.unjoin.cli.internal;

import java.io.IOException;
import java.net.JarURLConnection;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Does on made-up data what most runs do, so that the launcher can list the classes to archive. */
public final class TypicalRun {
    private static final int ROWS = 900;
    private static final String HEADER = "sale_id,line_no,sold_on,price,remark,shop_id,shop_name,shop_town,"
            + "origin_code,origin_name,destination_code,destination_name\n";

    private TypicalRun() {}

    public static void main(String[] arguments) throws IOException, ClassNotFoundException {
        Path file = Files.createTempFile("unjoin", ".csv");
        try {
            Files.writeString(
                    file,
                    IntStream.range(0, ROWS).mapToObj(TypicalRun::line).collect(Collectors.joining("", HEADER, "")));
            UnjoinCommand.prepare();
            UnjoinCommand.run("analyze", file.toString());
            UnjoinCommand.run("analyze", file.toString(), "--sample-rows", String.valueOf(ROWS / 3));
            UnjoinCommand.run("demo", "--format", "json");
            loadPostgresDriver();
        } finally {
            Files.delete(file);
        }
    }

    /** It has a key of two columns, a table in two roles, a text with commas, and now and then a mistake. */
    private static String line(int row) {
        int sale = row / 3;
        int shop = sale % 17;
        return "%d,%d,2024-01-%d,%d.50,\"Box %d, wrapped\",%d,Shop %<d,Town %d,%d,Depot %<d,%d,Depot %<d\n"
                .formatted(
                        sale,
                        row % 3,
                        10 + sale % 7,
                        row % 31,
                        row,
                        shop,
                        row % 211 == 5 ? 9 : shop % 4,
                        row % 11,
                        row % 13);
    }

    /** There is no server to run it against. */
    private static void loadPostgresDriver() throws IOException, ClassNotFoundException {
        ClassLoader loader = TypicalRun.class.getClassLoader();
        URL driver = loader.getResource("org/postgresql/Driver.class");
        if (driver != null && driver.openConnection() instanceof JarURLConnection jar) {
            List<String> files = jar.getJarFile().stream()
                    .map(JarEntry::getName)
                    .filter(name -> name.matches("org/postgresql/((core|core/v3|jdbc|util)/)?[\\w$]+\\.class"))
                    .toList();
            for (String name : files) {
                Class.forName(name.replace(".class", "").replace('/', '.'), false, loader);
            }
        }
    }
}
