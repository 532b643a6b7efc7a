package dev.unjoin.analyzer.internal.names;

import static org.assertj.core.api.Assertions.assertThat;

import dev.unjoin.analyzer.internal.relation.ColumnSet;
import dev.unjoin.analyzer.internal.relation.Decomposition;
import dev.unjoin.analyzer.internal.relation.RelationSchema;
import dev.unjoin.analyzer.internal.relation.TableMetadata;
import dev.unjoin.model.Column;
import dev.unjoin.model.ColumnKind;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TableNamerTest {
    /** A design is its tables, separated by semicolons, each as its key and its other columns. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "iso2 year: cases; iso2: country iso3 | country_year country",
                "unique_key: agency_code; agency_code: agency_name | export_row agency",
                "row_id: nsn; nsn: item_name | export_row item",
                "variant_sku: handle; handle: title vendor | variant product",
                "trip_id: icao; icao: country; country: capital | trip icao country",
                "loan_id: isbn; isbn: title author | loan book",
                "sale_id: state county fips; fips: state county | sale county",
                "visit_id: cat_id; cat_id: cat_name | visit cat",
                "sale_id: cat_id; cat_id: category_name | sale category",
                "id: org_pac_id; org_pac_id: org_nm | export_row organization",
                "race_id: cand1_id cand2_id; cand1_id: cand1_name; cand2_id: cand2_name | race candidate_1 candidate_2",
                "sale_id: product_type_id; product_type_id: product | sale product_type"
            })
    void namesTablesAsAPersonWould(String design, String expected) {
        List<Column> columns = Stream.of(design.split("[:; ]+", -1))
                .distinct()
                .map(name -> new Column(name, "", ColumnKind.TEXT, 0, 0))
                .toList();
        TableMetadata metadata = new TableMetadata("export", columns, List.of(), List.of());
        Function<String, ColumnSet> set =
                names -> metadata.set(List.of(names.strip().split(" ", -1)));
        List<RelationSchema> tables = Stream.of(design.split(";", -1))
                .map(table -> table.split(":", -1))
                .map(sides -> new RelationSchema(set.apply(sides[0]), set.apply(sides[1])))
                .toList();

        assertThat(String.join(" ", TableNamer.name(metadata, new Decomposition(tables))))
                .isEqualTo(expected);
    }
}
