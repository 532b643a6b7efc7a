package dev.unjoin.it.library;

import dev.unjoin.AnalysisResult;
import dev.unjoin.AuditOptions;
import dev.unjoin.AuditResult;
import dev.unjoin.CheckResult;
import dev.unjoin.Migration;
import dev.unjoin.ReportFile;
import dev.unjoin.Unjoin;
import dev.unjoin.model.Analysis;
import dev.unjoin.model.ReportFormat;
import java.nio.file.Path;
import javax.sql.DataSource;

/** The examples in docs/library.md. */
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

    static CheckResult auditAndCheck(DataSource dataSource, Path folder) {
        // example starts
        Unjoin unjoin = Unjoin.of(dataSource);
        AuditResult audit = unjoin.audit(AuditOptions.defaults().withFolder(folder));
        audit.findingTitles().forEach(System.out::println);

        AnalysisResult sales = unjoin.decompose("sales");
        Path design = ReportFile.at(folder.resolve("sales.json")).write(sales.render(ReportFormat.JSON));

        CheckResult check = unjoin.check(design);
        System.out.print(check.text());
        check.requirePassed();
        // example ends
        return check;
    }
}
