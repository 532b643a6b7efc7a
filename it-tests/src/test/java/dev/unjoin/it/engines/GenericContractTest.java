package dev.unjoin.it.engines;

import dev.unjoin.it.support.Engine;
import java.util.List;
import java.util.Set;

/** The generic adapter, on HSQLDB. */
class GenericContractTest extends EngineContract implements RulesContract {
    GenericContractTest() {
        super(Engine.GENERIC);
    }

    @Override
    public Set<Ability> lacks() {
        return Set.of(
                Ability.EXACT_EQUALITY,
                Ability.SNAPSHOT,
                Ability.SAMPLING,
                Ability.CHECKSUM,
                Ability.UNNESTING,
                Ability.CUTOVER,
                Ability.STOPS_CARELESS_CLIENTS);
    }

    /** HSQLDB garbles a quote inside a name when it stores a view. */
    @Override
    public List<String> awkwardViewColumns() {
        return AWKWARD_COLUMNS.stream().map(name -> name.replace("\"", "")).toList();
    }

    @Override
    public String longTextType() {
        return "clob";
    }

    @Override
    public List<Twins> nativeTypes() {
        return Twins.parse("""
                INTEGER | tinyint | 1 | 2
                INTEGER | bigint | 9007199254740992 | 9007199254740993
                INTEGER | numeric(30) | 1 | 2
                DECIMAL | decimal(9,2) | 1 | 1.01
                DECIMAL | double | 0.3e0 | 0.30000000000000004e0
                TEXT | char(3) | 'a' | 'A'
                TEXT | varchar(9) | 'a\\b' | 'a\\b '
                TEXT | clob | 'a' | 'a '
                BOOLEAN | boolean | true | false
                DATE | date | '2024-01-01' | '2024-01-02'
                TIMESTAMP | timestamp | '2024-01-01 00:00:00' | '2024-01-01 00:00:00.000001'
                TIMESTAMP | timestamp(9) | '2024-01-01 00:00:00' | '2024-01-01 00:00:00.000000001'
                TIMESTAMP | timestamp with time zone | '2024-01-01 12:00:00+0:00' | '2024-01-01 12:00:00+1:00'
                TIMESTAMP | time | '00:00:00' | '00:00:01'
                UUID | uuid | '00000000-0000-0000-0000-000000000001' | '00000000-0000-0000-0000-000000000002'
                OTHER | interval day to hour | interval '1 0' day to hour | interval '1 1' day to hour
                OTHER | bit(2) | b'01' | b'10'
                OTHER | varbinary(9) | x'ff' | x'ff00'
                OTHER | blob | x'ff' | x'fe'
                OTHER | varchar(9) array | array['a, b'] | array['a', 'b']
                """);
    }
}
