package shop;

import dev.unjoin.Unjoin;
import javax.sql.DataSource;

public final class SplitSales {
    private SplitSales() {}

    public static String ddl(DataSource dataSource) {
        return Unjoin.of(dataSource).analyze("sales").ddl();
    }
}
