package dev.unjoin.it.bench;

import dev.unjoin.it.audit.AuditRun;
import dev.unjoin.it.audit.TpchTables;
import dev.unjoin.it.support.Cli;
import dev.unjoin.it.support.TestDatabase;
import dev.unjoin.model.TableDesign;
import dev.unjoin.report.internal.DesignFile;
import dev.unjoin.report.internal.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * {@code bench/run reference CORPUS}: how many true references an audit finds, and how many of those it finds are true.
 * Each set is split into its true tables with no constraints, under four habits of naming.
 */
public final class ReferenceBenchmark {
    /**
     * Foreign keys of the original databases between tables that a set has, along which it was not joined. A truth file
     * cannot show them, so they are counted apart.
     */
    private static final Set<String> NOT_JOINED = Set.of(
            "northwind employee.employee_reports_to > employee.employee_id",
            "oracle_co shipment.shipment_customer_id > customer.customer_id",
            "oracle_co shipment.shipment_store_id > store.store_id",
            "sakila customer.customer_store_id > store.store_id",
            "sakila staff.staff_store_id > store.store_id",
            "sakila store.store_manager_staff_id > staff.staff_id");

    private ReferenceBenchmark() {}

    /** How the split tables and their columns are named. */
    private enum Naming {
        /** A key has the same name wherever it appears. */
        ORIGINAL,
        /** A key of one column is {@code id}, and {@code TABLE_id} elsewhere. */
        ID,
        /** Tables are t1, t2, and a column is c and a number, the same wherever it appears. */
        SHARED,
        /** Tables are t1, t2 and each table's columns c1, c2: only the data is left. */
        NONE;

        String table(List<TableDesign> design, TableDesign table) {
            return this == NONE || this == SHARED ? "t" + (design.indexOf(table) + 1) : table.name();
        }

        String column(List<TableDesign> design, TableDesign table, String column) {
            Optional<TableDesign> owner = design.stream()
                    .filter(other -> other.key().equals(List.of(column)))
                    .findFirst();
            return switch (this) {
                case ORIGINAL -> column;
                case ID ->
                    owner.map(other -> other.equals(table) ? "id" : other.name() + "_id")
                            .orElse(column);
                case SHARED ->
                    "c"
                            + design.stream()
                                    .flatMap(each -> columns(each).stream())
                                    .distinct()
                                    .sorted()
                                    .toList()
                                    .indexOf(column);
                case NONE -> "c" + (columns(table).indexOf(column) + 1);
            };
        }
    }

    private record Tally(int truths, int hits, int notJoined, int wrong) {
        Tally plus(Tally other) {
            return new Tally(
                    truths + other.truths, hits + other.hits, notJoined + other.notJoined, wrong + other.wrong);
        }

        void print(String name) {
            int found = hits + notJoined + wrong;
            Bench.row(
                    name,
                    truths,
                    hits,
                    notJoined,
                    wrong,
                    share(hits, truths),
                    share(hits + notJoined, found),
                    share(hits, found));
        }

        private static String share(int part, int whole) {
            return whole == 0 ? "-" : Bench.decimals((double) part / whole, 3);
        }
    }

    public static void main(String[] arguments) throws Exception {
        TestDatabase database = Bench.postgres();
        List<Path> sets = Bench.sets(Path.of(arguments[0]));
        for (Path set : sets) {
            Bench.load(database, set);
        }
        TpchTables.create(database, "tpch_tables");
        for (Naming naming : Naming.values()) {
            Bench.header(
                    "Names: " + Json.word(naming),
                    "True",
                    "Found",
                    "Not joined",
                    "False",
                    "Recall",
                    "Precision",
                    "Strict precision");
            List<String> mistakes = new ArrayList<>();
            Tally total = new Tally(0, 0, 0, 0);
            if (naming == Naming.ORIGINAL) {
                total = score(database, "tpch_tables", TpchTables.REFERENCES, List.of(), mistakes);
            }
            for (Path set : sets) {
                total = total.plus(splitAndScore(database, set, naming, mistakes));
            }
            total.print("all");
            mistakes.forEach(System.out::println);
        }
    }

    private static Tally splitAndScore(TestDatabase database, Path set, Naming naming, List<String> mistakes)
            throws IOException {
        String source = set.getFileName().toString();
        String schema = source + "_" + Json.word(naming);
        List<TableDesign> design = DesignFile.read(set.resolve("truth.json")).tables();
        database.execute("drop schema if exists " + schema + " cascade", "create schema " + schema);
        List<String> truths = new ArrayList<>();
        List<String> notJoined = new ArrayList<>();
        for (TableDesign table : design) {
            String name = schema + "." + naming.table(design, table);
            String select = columns(table).stream()
                    .map(column -> column + " as " + naming.column(design, table, column))
                    .collect(Collectors.joining(", "));
            String keyed =
                    table.equals(design.get(0)) ? "" : " where (" + String.join(", ", table.key()) + ") is not null";
            database.execute(
                    "create table " + name + " as select distinct " + select + " from public." + source + keyed,
                    "analyze " + name);
            for (TableDesign target : design) {
                if (!target.equals(table) && columns(table).containsAll(target.key())) {
                    truths.add(reference(naming, design, table, target.key(), target));
                }
                columns(table).stream()
                        .filter(column -> NOT_JOINED.contains(source + " " + table.name() + "." + column + " > "
                                + target.name() + "." + String.join(",", target.key())))
                        .forEach(column -> notJoined.add(reference(naming, design, table, List.of(column), target)));
            }
        }
        return score(database, schema, truths, notJoined, mistakes);
    }

    private static Tally score(
            TestDatabase database, String schema, List<String> truths, List<String> notJoined, List<String> mistakes)
            throws IOException {
        Path folder = Files.createDirectories(
                Cli.root().resolve("it-tests/target/references").resolve(schema));
        AuditRun run = AuditRun.of(database, folder, "--schema", schema);
        List<String> found = run.references();
        run.applyConstraints();
        List<String> missed =
                truths.stream().filter(truth -> !found.contains(truth)).toList();
        List<String> wrong = found.stream()
                .filter(one -> !truths.contains(one) && !notJoined.contains(one))
                .toList();
        missed.forEach(one -> mistakes.add("missed " + schema + " " + one));
        wrong.forEach(one -> mistakes.add("false  " + schema + " " + one));
        int hits = truths.size() - missed.size();
        Tally tally = new Tally(truths.size(), hits, found.size() - hits - wrong.size(), wrong.size());
        tally.print(schema);
        return tally;
    }

    private static String reference(
            Naming naming, List<TableDesign> design, TableDesign from, List<String> columns, TableDesign to) {
        return AuditRun.reference(
                naming.table(design, from),
                columns.stream()
                        .map(column -> naming.column(design, from, column))
                        .toList(),
                naming.table(design, to),
                to.key().stream()
                        .map(column -> naming.column(design, to, column))
                        .toList());
    }

    private static List<String> columns(TableDesign table) {
        return Stream.concat(table.key().stream(), table.columns().stream()).toList();
    }
}
