package dev.unjoin.it.library;

import dev.unjoin.Migration;
import dev.unjoin.Unjoin;
import dev.unjoin.model.Analysis;
import java.nio.file.Path;
import javax.sql.DataSource;

/** The example in docs/library.md. */
final class LibraryExample {
    private LibraryExample() {}

    static void splitSales(DataSource dataSource, Path folder) {
        // example starts
        Unjoin unjoin = Unjoin.of(dataSource);
        Analysis analysis = unjoin.analyze("sales");
        analysis.tables().forEach(table -> System.out.println(table.name()));
        Migration migration = unjoin.migration(analysis, "shop").orElseThrow();
        migration.writeTo(folder);
        // example ends
    }
}
