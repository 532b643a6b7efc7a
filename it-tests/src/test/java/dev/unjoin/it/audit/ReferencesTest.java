package dev.unjoin.it.audit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.unjoin.it.support.Postgres;
import dev.unjoin.it.support.TestDatabase;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** References under many habits of naming, each beside columns that only look like one. */
@Tag("slow")
class ReferencesTest {
    @TempDir
    Path folder;

    @Test
    void findsAllOfTpchAndNoOther() throws Exception {
        TestDatabase database = Postgres.newDatabase();
        TpchTables.create(database, "tpch");
        AuditRun audit = AuditRun.of(database, folder, "--schema", "tpch");

        assertThat(audit.references()).containsExactlyInAnyOrderElementsOf(TpchTables.REFERENCES);
        audit.applyConstraints();
        // That a line's part and supplier must be paired in partsupp is only likely.
        assertThat(database.value("select count(*) from pg_constraint where contype = 'f' and cardinality(conkey) = 1"))
                .isEqualTo("9");
        assertThat(KeyAndReferenceTrapsTest.keys(audit, true))
                .containsExactlyInAnyOrder(
                        "customer.c_custkey",
                        "lineitem.l_orderkey,l_linenumber",
                        "nation.n_nationkey",
                        "orders.o_orderkey",
                        "part.p_partkey",
                        "partsupp.ps_partkey,ps_suppkey",
                        "region.r_regionkey",
                        "supplier.s_suppkey");
    }

    @ParameterizedTest
    @ValueSource(strings = {"--sample-rows=1000", "--no-sample"})
    void followsPluralsRolesAndAbbreviationsButNotSmallNumbers(String sampling) {
        assertThat(references("""
                        create table employees as select n id, 'e' || n full_name, nullif(n / 3, 0) reports_to from generate_series(1, 8) n;
                        create table shippers as select n id, 's' || n company from generate_series(1, 6) n;
                        create table categories as select n id, 'c' || n label, nullif(n / 4, 0) parent_id from generate_series(1, 10) n;
                        create table statuses as select n id, 's' || n label from generate_series(1, 5) n;
                        create table addresses as select n id, 'a' || n street from generate_series(1, 40) n;
                        create table pages as select n id, 'p' || n title from generate_series(1, 300) n;
                        create table customers as select n id, 3 + n % 3 support_rep_id, 1 + n % 40 billing_address_id,
                          1 + n % 5 rating, 1 + n % 8 floor, 1 + n % 6 league_id from generate_series(1, 60) n;
                        create table orders as select n id, n order_number, 1 + n * 7 % 59 customer_id, 1 + n % 3 ship_via, 1 + n % 5 status_id,
                          1 + n % 10 category_id, 1 + n % 40 quantity, 1 + n % 7 created_by, 1 + n % 11 page_number, 1 + n % 9 pages
                          from generate_series(1, 200) n;
                        """, sampling))
                .containsExactlyInAnyOrder(
                        "employees.reports_to > employees.id",
                        "categories.parent_id > categories.id",
                        "customers.support_rep_id > employees.id",
                        "customers.billing_address_id > addresses.id",
                        "orders.customer_id > customers.id",
                        "orders.ship_via > shippers.id",
                        "orders.status_id > statuses.id",
                        "orders.category_id > categories.id",
                        "orders.created_by > employees.id");
    }

    @Test
    void readsCamelCaseUpperCaseAndPrefixes() {
        assertThat(references("""
                        create table "MediaType" as select n "MediaTypeId", 'm' || n "Name" from generate_series(1, 5) n;
                        create table "Track" as select n "TrackId", 't' || n "Name", 1 + n % 5 "MediaTypeId", 1 + n % 12 "TrackNumber"
                          from generate_series(1, 90) n;
                        create table "DEPT" as select 10 * n "DEPTNO", 'd' || n "DNAME" from generate_series(1, 4) n;
                        create table "EMP" as select 7000 + 13 * n "EMPNO", 10 + n % 3 * 10 "DEPTNO", 7000 + 13 * nullif(n / 4, 0) "MGR"
                          from generate_series(1, 14) n;
                        create table tbl_warehouse as select n id, 'w' || n label from generate_series(1, 3) n;
                        create table auth_user as select n id, 'u' || n login from generate_series(1, 30) n;
                        create table stock as select n id, 1 + n % 3 id_warehouse, 1 + n % 20 user_id, (1 + n % 50)::numeric fk_track
                          from generate_series(1, 70) n;
                        """))
                .containsExactlyInAnyOrder(
                        "Track.MediaTypeId > MediaType.MediaTypeId",
                        "EMP.DEPTNO > DEPT.DEPTNO",
                        "EMP.MGR > EMP.EMPNO",
                        "stock.id_warehouse > tbl_warehouse.id",
                        "stock.user_id > auth_user.id",
                        "stock.fk_track > Track.TrackId");
    }

    @Test
    void findsCodesAndUuidsByTheirValuesButNotCopiedAttributes() {
        assertThat(references("""
                        create table airports as select 'A' || chr(65 + n) || 'X' faa, 'Port of ' || n place_name from generate_series(0, 25) n;
                        create table grades as select chr(65 + n) code, n * 1.5 price from generate_series(0, 3) n;
                        create table pilots as select md5('p' || n)::uuid id, 'P' || n nickname from generate_series(1, 30) n;
                        create table planes as select md5('q' || n)::uuid id, 'N' || n model from generate_series(1, 30) n;
                        create table flights as select n id, 'A' || chr(65 + n % 3) || 'X' origin, 'A' || chr(65 + n % 20) || 'X' dest,
                          md5('p' || (1 + n % 7))::uuid captain, chr(65 + n % 2) aisle, 'Port of ' || n % 20 place_name from generate_series(1, 200) n;
                        """))
                .containsExactlyInAnyOrder(
                        "flights.origin > airports.faa", "flights.dest > airports.faa", "flights.captain > pilots.id");
    }

    @Test
    void findsCompositeKeysAndKeepsTheirRolesApart() {
        assertThat(references("""
                        create table shelves as select z zone_no, s slot_no, (z * s) % 7 * 1.5 weight from generate_series(1, 6) z, generate_series(1, 9) s;
                        create table moves as select n id, 1 + n % 6 from_zone_no, 1 + n % 7 from_slot_no, 1 + n % 5 to_zone_no, 1 + n % 9 to_slot_no
                          from generate_series(1, 300) n;
                        create table projects as select t tenant_id, p id, 1.5 * (t + p) price from generate_series(1, 4) t, generate_series(1, 12) p;
                        create table tasks as select n task_id, 1 + n % 4 tenant_id, 1 + n % 11 project_id from generate_series(1, 150) n;
                        create table parts as select m model_no, p part_no, nullif(p / 2, 0) parent_part_no from generate_series(1, 5) m, generate_series(1, 12) p;
                        """))
                .containsExactlyInAnyOrder(
                        "moves.from_slot_no,from_zone_no > shelves.slot_no,zone_no",
                        "moves.to_slot_no,to_zone_no > shelves.slot_no,zone_no",
                        "tasks.project_id,tenant_id > projects.id,tenant_id",
                        "parts.model_no,parent_part_no > parts.model_no,part_no");
    }

    @Test
    void takesOneToOneReferencesInOneDirectionAndNeverTwoCounters() {
        assertThat(references("""
                        create table person as select n person_id, 'p' || n full_name from generate_series(1, 50) n;
                        create table person_photo as select n person_id, md5(n::text) url from generate_series(1, 50) n;
                        create table imports as select n record_id, 'i' || n % 3 note from generate_series(1, 30) n;
                        create table exports as select n record_id, 'e' || n % 3 note from generate_series(1, 40) n;
                        """)).containsExactly("person_photo.person_id > person.person_id");
    }

    @Test
    void aCopyOfTheRowsOwnKeyOrAMentionedPersonsManagerIsNoSelfReference() {
        assertThat(references("""
                        create table proteins as select 'PX' || n accession, case when n % 3 = 0 then 'PX' || n end elsewhere from generate_series(1, 90) n;
                        create table sales as select n id, 2 + n % 2 seller_reports_to from generate_series(1, 900) n;
                        """)).isEmpty();
    }

    @Test
    void withMeaninglessNamesGoesByRangesAndGaps() {
        assertThat(references("""
                        create table t1 as select n c1, n % 3 * 0.5 c2 from generate_series(1, 400) n;
                        create table t2 as select n * 7 c1, n % 4 * 0.5 c2 from generate_series(1, 90) n;
                        create table t3 as select n c1, n % 2 * 0.5 c2 from generate_series(1, 9) n;
                        create table t4 as select n c1, 1 + n * 13 % 400 c2, 7 * (1 + n % 30) c3, 1 + n % 5 c4, 1 + n % 60 c5
                          from generate_series(1, 2000) n;
                        """)).containsExactlyInAnyOrder("t4.c2 > t1.c1", "t4.c3 > t2.c1");
    }

    @Test
    void tellsTablesApartWhoseIdsAreAllTheSame() {
        TestDatabase database = Postgres.newDatabase();
        List<String> truths = GeneratedSchema.create(database, "public", 14, 300);

        assertThat(AuditRun.of(database, folder).references()).containsExactlyInAnyOrderElementsOf(truths);
    }

    @Test
    void keepsTheNumbersInNames() {
        assertThat(references("""
                        create table t01 as select n id, n % 3 * 0.5 price from generate_series(1, 50) n;
                        create table t02 as select n id, n % 3 * 0.5 price from generate_series(1, 50) n;
                        create table t11 as select n id, 1 + n % 9 t02_id, 1 + n % 7 t01_id from generate_series(1, 50) n;
                        """)).containsExactlyInAnyOrder("t11.t02_id > t02.id", "t11.t01_id > t01.id");
    }

    private List<String> references(String tables, String... options) {
        AuditRun audit = AuditRun.of(Postgres.newDatabase().execute(tables), folder, options);
        audit.applyConstraints();
        assertThat(audit.json().get("notices")).isEmpty();
        return audit.references();
    }
}
