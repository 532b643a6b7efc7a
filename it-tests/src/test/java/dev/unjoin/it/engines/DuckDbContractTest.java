package dev.unjoin.it.engines;

import static org.assertj.core.api.Assertions.assertThat;

import dev.unjoin.analyzer.internal.relation.ColumnSet;
import dev.unjoin.it.support.Engine;
import dev.unjoin.spi.SourceColumn;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class DuckDbContractTest extends EngineContract implements FileContract, RulesContract {
    DuckDbContractTest() {
        super(Engine.DUCKDB);
    }

    @Override
    public String numberedKey() {
        database().execute("create sequence if not exists numbers");
        return "integer primary key default nextval('numbers')";
    }

    @Override
    public List<Twins> nativeTypes() {
        return Twins.parse("""
                TEXT | varchar | '1:ä😀:' | '1:ä😀::'
                INTEGER | tinyint | 1 | 2
                INTEGER | ubigint | 18446744073709551615 | 18446744073709551614
                INTEGER | hugeint | 170141183460469231731687303715884105727 | 170141183460469231731687303715884105726
                INTEGER | decimal(9,0) | 1 | 2
                DECIMAL | decimal(9,2) | 1 | 1.01
                DECIMAL | float | '1.0000001' | '1.0000002'
                DECIMAL | double | '0.3' | '0.30000000000000004'
                TEXT | varchar | 'a\\b' | 'a\\b '
                TEXT | varchar collate nocase | 'a' | 'A'
                TEXT | varchar collate noaccent | 'a' | 'ä'
                TEXT | enum('ok', 'OK') | 'ok' | 'OK'
                BOOLEAN | boolean | true | false
                DATE | date | 'infinity' | '2024-01-01'
                TIMESTAMP | timestamp | '2024-01-01' | '2024-01-01 00:00:00.000001'
                TIMESTAMP | timestamp_ns | '2024-01-01' | '2024-01-01 00:00:00.000000001'
                TIMESTAMP | timestamptz | '2024-10-27 02:30:00+02' | '2024-10-27 02:30:00+01'
                TIMESTAMP | time | '00:00:00' | '24:00:00'
                TIMESTAMP | timetz | '12:00:00+00' | '13:00:00+01'
                UUID | uuid | '00000000-0000-0000-0000-000000000001' | '00000000-0000-0000-0000-000000000002'
                OTHER | interval | '1 month' | '30 days'
                OTHER | blob | 'a' | 'a\\x00'
                OTHER | bit | '1' | '10'
                OTHER | bignum | 1 | 2
                OTHER | json | '{"a":1}' | '{"a": 1}'
                OTHER | varchar[] | ['a, b'] | ['a', 'b']
                OTHER | varchar[] | [null] | ['NULL']
                OTHER | varchar[] | [''] | []
                OTHER | json[] | ['null'] | [null]
                OTHER | double[2] | ['0', '1'] | ['-0.0', '1']
                OTHER | struct(a varchar, b varchar) | {a: null, b: null} | {a: null, b: 'NULL'}
                OTHER | map(varchar, varchar) | map {'a': 'b, c=d'} | map {'a': 'b', 'c': 'd'}
                OTHER | union(n integer, t varchar) | union_value(n := 1) | union_value(t := '1')
                OTHER | geometry | 'POINT (0 0)' | 'POINT (0 1)'
                """);
    }

    @Override
    public String fileUrl(Path file) {
        return "jdbc:duckdb:" + file;
    }

    @Test
    void readsCollations() {
        database().execute("create table collated (\"a \"\"b\" varchar not null collate nocase.noaccent, b varchar)");
        List<String> collations = read(
                "collated",
                (session, source) ->
                        source.columns().stream().map(SourceColumn::collation).toList());
        assertThat(collations).containsExactly("nocase.noaccent", null);
    }

    @Test
    void tellsApartWhatItsFilesCannotStore() {
        database()
                .execute(
                        "create view unstored as select 1::variant as v, '0'::double as d union all select '1'::variant, '-0.0'::double");
        List<Long> values =
                probe("unstored", probe -> List.of(probe.distinct(ColumnSet.of(0)), probe.distinct(ColumnSet.of(1))));
        assertThat(values).containsExactly(2L, 2L);
    }
}
