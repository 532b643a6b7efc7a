package dev.unjoin.dialects.internal;

import dev.unjoin.model.TableName;
import dev.unjoin.spi.MigrationSite;
import dev.unjoin.spi.SqlText;
import dev.unjoin.spi.Step;
import java.util.ArrayList;
import java.util.List;

/** Swaps the source for a view, for engines that have ALTER TABLE RENAME and COMMENT ON. */
public final class ViewSwap {
    private ViewSwap() {}

    public static List<Step> steps(MigrationSite site) {
        SqlText sql = site.sql();
        TableName source = site.source().name();
        List<Step> steps = new ArrayList<>();
        steps.add(new Step(
                "The swap.",
                sql.of(
                        "alter table {0} rename to {1}",
                        source, sql.name(site.backup().name()))));
        steps.add(Step.of(sql.of("create view {0} as\n{1}", source, site.rejoin())));
        Comments.onColumns(sql, source, site.source().columns()).forEach(comment -> steps.add(Step.of(comment)));
        return steps;
    }
}
