package dev.unjoin.it.report;

import dev.unjoin.it.support.Postgres;
import dev.unjoin.it.support.TestDatabase;
import java.util.List;
import java.util.stream.Collectors;

/** Tables whose names are markup, keywords and directives of the formats that they are drawn in. */
final class AwkwardSchema {
    static final String PARENT = "<img src=x onerror=alert(1)>";
    static final String CHILD = "</script><b>\"q\" 'a' & \\N";
    static final String REFERENCE = "</svg> ]]> key_id";
    static final String COMMENT = "</td><img src=x onerror=alert(3)>";
    static final List<String> OTHER_TABLES = List.of(
            "%%{init: {'theme':'dark'}}%%",
            "direction TB", "end", "顧客 😀", "a|b {c} [d] `e` *f* _g_", "style x fill:#f00;", "1. $$x$$");
    static final List<String> COLUMNS = List.of(
            "PK",
            "fk x",
            "2nd",
            "a b",
            "a_b",
            "größe",
            "~x~",
            "line\nbreak",
            "Note",
            "indexes",
            "tab\there",
            "{0} ?",
            "--> // #35;",
            "\\",
            " ",
            "direction",
            "LR",
            "one",
            "class");

    private AwkwardSchema() {}

    static TestDatabase create() {
        TestDatabase database = Postgres.newDatabase();
        database.execute("create table " + quoted(PARENT) + " as select n " + quoted(REFERENCE)
                + ", n % 2 * 0.5 price from generate_series(1, 40) n");
        database.execute("create table " + quoted(CHILD)
                + " as select n id, case when n = 5 then 99 else 1 + n % 37 end " + quoted(REFERENCE)
                + ", n % 11 \"<i>brand_id\", 'Brand ' || n % 11 \"<i>brand_name\", '<script>alert(2)</script>'::text \"<u>note\""
                + " from generate_series(1, 400) n");
        database.execute(
                "comment on table " + quoted(PARENT) + " is '" + COMMENT + "'",
                "comment on column " + quoted(PARENT) + ".price is '" + COMMENT + "'",
                "create index \"<u>index\" on " + quoted(PARENT) + " (price)");
        String columns =
                COLUMNS.stream().map(name -> quoted(name) + " numeric(6,2)[]").collect(Collectors.joining(", "));
        OTHER_TABLES.forEach(table -> database.execute("create table " + quoted(table) + " (" + columns + ")"));
        return database;
    }

    static String quoted(String name) {
        return '"' + name.replace("\"", "\"\"") + '"';
    }
}
