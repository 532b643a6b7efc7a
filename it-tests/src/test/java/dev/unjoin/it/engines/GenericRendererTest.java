package dev.unjoin.it.engines;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.unjoin.dialects.internal.generic.GenericDialect;
import dev.unjoin.dialects.internal.generic.GenericRenderer;
import dev.unjoin.model.ColumnKind;
import dev.unjoin.model.TableName;
import dev.unjoin.spi.Equality;
import dev.unjoin.spi.MigrationSite;
import dev.unjoin.spi.SourceColumn;
import dev.unjoin.spi.SourceTable;
import dev.unjoin.spi.SqlText;
import dev.unjoin.spi.TableEntry;
import java.util.List;
import org.jooq.DSLContext;
import org.jooq.Field;
import org.jooq.Select;
import org.jooq.Table;
import org.jooq.impl.DSL;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The SQL that the generic adapter writes for engines on which it cannot be run here. */
class GenericRendererTest {
    private static final Table<?> FIRST_ROWS = DSL.select(
                    DSL.field(DSL.name("a`\"b")).as("c"))
            .from(DSL.table(DSL.name("s", "t")))
            .limit(5)
            .asTable("d");

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '\'', textBlock = """
            Oracle               | 19 | " | (select "a`""b" as "c" from "s"."t" fetch first 5 rows only) "d"
            Microsoft SQL Server | 16 | " | (select "a`""b" as "c" from "s"."t" order by (select null) offset 0 rows fetch next 5 rows only) "d"
            Snowflake            | 9  | " | (select "a`""b" as "c" from "s"."t" limit 5) "d"
            Redshift             | 8  | " | (select "a`""b" as "c" from "s"."t" limit 5) "d"
            PostgreSQL           | 8  | " | (select "a`""b" as "c" from "s"."t" limit 5) "d"
            Google BigQuery      | 2  | ` | (select `a\\`"b` as `c` from `s`.`t` limit 5) `d`
            SparkSQL             | 3  | ` | (select `a``"b` as `c` from `s`.`t` limit 5) `d`
            """)
    void quotesAndLimitsAsTheEngineDoes(String product, int version, String quote, String expected) {
        assertThat(GenericRenderer.of(product, version, quote)
                        .renderInlined(DSL.selectCount().from(FIRST_ROWS)))
                .isEqualTo("select count(*) from " + expected);
    }

    @Test
    void givesDerbyOneDistinctCountAtATime() {
        Select<?> counts = DSL.select(DSL.countDistinct(DSL.field("a")), DSL.countDistinct(DSL.field("b")))
                .from("t");
        assertThat(GenericRenderer.of("Apache Derby", 10, "\"").renderInlined(counts))
                .isEqualTo("select * from (select count(distinct a) as \"n0\" from t) \"count0\","
                        + " (select count(distinct b) as \"n1\" from t) \"count1\"");
    }

    @Test
    void refusesANameThatTheDriverCannotQuote() {
        assertThatThrownBy(() -> GenericRenderer.of("Plain", 1, " ")
                        .renderInlined(DSL.selectCount().from(FIRST_ROWS)))
                .hasMessageContaining("cannot quote the name");
    }

    @Test
    void doesNotLetRedshiftIgnorePaddingOrTrustItsKeys() {
        DSLContext redshift = GenericRenderer.of("PostgreSQL", 8, "\"");
        assertThat(redshift.renderInlined(exact("varchar(9)", ColumnKind.TEXT)))
                .isEqualTo("case when c is not null then collate(c, 'case_sensitive') || '.' end");
        assertThat(redshift.renderInlined(exact("int4", ColumnKind.INTEGER)))
                .isEqualTo("case when c is not null then c end");
    }

    @ParameterizedTest
    @ValueSource(strings = {"Oracle", "Microsoft SQL Server", "Redshift", "Google BigQuery", "Apache Derby"})
    void refusesAMigrationThatTheEngineCouldNotCheck(String product) {
        TableName name = new TableName(null, "s", "t");
        SourceTable source =
                new SourceTable(new TableEntry(name, TableEntry.Kind.TABLE), List.of(), List.of(), List.of());
        SqlText sql = new SqlText(GenericRenderer.of(product, 1, "\""), any -> true);
        MigrationSite site = new MigrationSite(sql, source, List.of(), name, DSL.selectOne(), name, "", List.of());
        assertThat(new GenericDialect().migrations().refusal(site))
                .get()
                .asString()
                .contains("no adapter");
    }

    private static Field<?> exact(String type, ColumnKind kind) {
        return new GenericDialect()
                .exactValue(DSL.field("c"), new SourceColumn("c", type, kind, Equality.UNKNOWN, false, null, null));
    }
}
