package dev.unjoin.it.audit;

import dev.unjoin.it.support.TestDatabase;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;

/**
 * Many tables in PostgreSQL with no constraints. All have the same ids, so values alone cannot tell them apart. Each
 * refers to up to two earlier ones, every third hides an entity, and every tenth has orphans.
 */
public final class GeneratedSchema {
    private static final List<String> AREAS = List.of(
            "sales", "billing", "stock", "payroll", "support", "fleet", "legal", "audit", "retail", "export", "claims",
            "travel", "media", "safety", "energy", "lease", "grant", "event", "survey", "vendor");
    private static final List<String> THINGS =
            List.of("account", "contract", "ticket", "batch", "plan", "device", "invoice", "request", "site", "entry");

    private GeneratedSchema() {}

    /** Creates at most 200 tables, and returns their references as {@link AuditRun#reference} writes them. */
    public static List<String> create(TestDatabase database, String schema, int tables, int rows) {
        Random random = new Random(1);
        List<String> statements =
                new ArrayList<>(List.of("drop schema if exists " + schema + " cascade", "create schema " + schema));
        List<String> references = new ArrayList<>();
        for (int table = 0; table < tables; table++) {
            List<String> columns = new ArrayList<>(List.of("n as id"));
            Set<Integer> parents = new TreeSet<>();
            for (int count = table == 0 ? 0 : 1 + random.nextInt(2); count > 0; count--) {
                parents.add(random.nextInt(table));
            }
            for (int parent : parents) {
                int range = table % 10 == 9 ? rows + rows / 50 : rows;
                columns.add(number(random, range) + " as " + name(parent) + "_id");
                references.add(name(table) + "." + name(parent) + "_id > " + name(parent) + ".id");
            }
            columns.add("'Item ' || md5(n::text) as title");
            columns.add("(array['open', 'held', 'done'])[" + number(random, 3) + "] as status");
            columns.add(number(random, 20) + " as quantity");
            columns.add(number(random, 5) + " as priority");
            columns.add("(" + number(random, 100_000) + " / 100.0)::numeric(10,2) as amount");
            columns.add("date '2024-01-01' + " + number(random, 700) + " as created_on");
            if (table % 3 == 0) {
                String branch = number(random, Math.max(5, rows / 100));
                columns.add("'B' || " + branch + " as branch_code");
                columns.add("'Branch ' || left(md5((" + branch + ")::text), 8) as branch_name");
                columns.add("'City ' || " + branch + " % 4 as branch_city");
            }
            String name = schema + "." + name(table);
            statements.add("create table " + name + " as select " + String.join(", ", columns)
                    + " from generate_series(1, " + rows + ") n");
            statements.add("analyze " + name);
        }
        database.execute(statements.toArray(String[]::new));
        return references;
    }

    private static String name(int table) {
        return AREAS.get(table / THINGS.size()) + "_" + THINGS.get(table % THINGS.size());
    }

    private static String number(Random random, int range) {
        return "(1 + (hashint4extended(n, " + random.nextInt(1_000_000) + ") & 2147483647) % " + range + ")::int";
    }
}
