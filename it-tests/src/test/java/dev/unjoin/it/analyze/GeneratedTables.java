package dev.unjoin.it.analyze;

import dev.unjoin.it.support.Postgres;
import dev.unjoin.it.support.TestDatabase;
import java.util.concurrent.atomic.AtomicInteger;

/** Tables in PostgreSQL whose values are functions of the row's number. */
final class GeneratedTables {
    static final TestDatabase DATABASE = Postgres.newDatabase()
            .execute(
                    "create function pick(int, int, int) returns int immutable language sql as 'select abs(hashint4($1 * 101 + $2) % $3)'");

    private static final AtomicInteger TABLES = new AtomicInteger();

    private GeneratedTables() {}

    /** A table with these expressions over n = 1..rows. {@code pick(n, salt, k)} is a fixed random number below k. */
    static String table(int rows, String expressions) {
        String name = "flat" + TABLES.incrementAndGet();
        DATABASE.execute(
                "create table " + name + " as select " + expressions + " from generate_series(1, " + rows + ") n");
        return name;
    }
}
