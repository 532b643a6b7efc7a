package dev.unjoin.dialects.internal.postgres;

import dev.unjoin.dialects.internal.Rows;
import dev.unjoin.model.TableName;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;

/** A table and all its partitions or children, as far as adding a constraint depends on them. The table comes first. */
record TableFamily(List<Member> members) {
    private static final String MEMBERS = """
            with recursive tree (id, depth) as (
              select %s, 0
              union select inhrelid, depth + 1 from pg_catalog.pg_inherits, tree where inhparent = id)
            select n.nspname, c.relname, c.relkind,
              array(select coalesce(a.attname::text, '')
                    from pg_catalog.pg_partitioned_table p cross join unnest(p.partattrs::int2[]) u(attnum)
                    left join pg_catalog.pg_attribute a on a.attrelid = p.partrelid and a.attnum = u.attnum
                    where p.partrelid = c.oid) as partition_key,
              array(select attname::text from pg_catalog.pg_attribute where attrelid = c.oid and attnotnull) as not_null,
              array(select a.attname::text from pg_catalog.pg_constraint k cross join unnest(k.conkey) with ordinality u(attnum, place)
                    join pg_catalog.pg_attribute a on a.attrelid = k.conrelid and a.attnum = u.attnum
                    where k.conrelid = c.oid and k.contype = 'p' order by u.place) as primary_key
            from tree join pg_catalog.pg_class c on c.oid = id join pg_catalog.pg_namespace n on n.oid = c.relnamespace
            order by depth, 1, 2
            """.formatted(PostgresCatalog.RELATION);

    /**
     * One table of the family.
     *
     * @param partitionKey empty unless it is partitioned; an expression in it is an empty string */
    record Member(
            TableName name,
            boolean foreign,
            List<String> partitionKey,
            List<String> notNull,
            List<String> primaryKey) {}

    static TableFamily read(Connection connection, TableName table) throws SQLException {
        return new TableFamily(Rows.query(
                connection,
                MEMBERS,
                row -> new Member(
                        PostgresCatalog.name(row),
                        row.getString("relkind").equals("f"),
                        Rows.strings(row, "partition_key"),
                        Rows.strings(row, "not_null"),
                        Rows.strings(row, "primary_key")),
                table.schema(),
                table.name()));
    }

    boolean isPartitioned() {
        return members.stream().limit(1).anyMatch(table -> !table.partitionKey().isEmpty());
    }

    /** The members that hold rows. */
    List<Member> leaves() {
        return members.stream()
                .filter(member -> member.partitionKey().isEmpty())
                .toList();
    }

    /** Why the table can take no constraint. */
    Optional<String> obstacle() {
        if (members.isEmpty()) {
            return Optional.of("The table was dropped during the audit.");
        }
        if (!isPartitioned() && members.size() > 1) {
            return Optional.of("Other tables inherit from it, and a constraint would not cover their rows.");
        }
        return members.stream()
                .filter(Member::foreign)
                .findFirst()
                .map(member ->
                        "Its partition " + member.name() + " is a foreign table, which cannot have constraints.");
    }

    Optional<String> obstacleToKey(List<String> columns, boolean primary) {
        if (members.stream().anyMatch(member -> !columns.containsAll(member.partitionKey()))) {
            return Optional.of("A key of a partitioned table must hold all that it is partitioned by.");
        }
        return obstacle()
                .or(() -> members.stream()
                        .filter(member -> primary
                                && !member.primaryKey().isEmpty()
                                && !member.primaryKey().equals(columns))
                        .findFirst()
                        .map(member -> member.name() + " has another primary key."));
    }
}
