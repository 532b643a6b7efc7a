package dev.unjoin.it.audit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.unjoin.it.support.MySql;
import dev.unjoin.it.support.TestDatabase;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("engines")
class MySqlAuditTest {
    @Test
    void auditsAndItsScriptAndQueriesRun(@TempDir Path folder) {
        TestDatabase database = Shop.create(new MySql(), MySql.newDatabase());

        AuditRun audit = AuditRun.of(database, folder, "--show-values");

        assertThat(audit.json().get("notices")).isEmpty();
        assertThat(audit.json().get("skipped")).isEmpty();
        assertThat(audit.references())
                .containsExactlyInAnyOrder(
                        "customers.country_code > countries.code", "orders.customer_id > customers.id");
        assertThat(audit.findings("orphan-rows")).containsExactly("orders.customer_id");
        assertThat(audit.findings("duplicate-rows")).containsExactly("visits.");
        assertThat(audit.findings("empty-column")).containsExactly("customers.fax");
        AuditTest.assertQueriesReproduce(audit);
        audit.check().succeeded();
        assertThat(audit.applyConstraints()).isPositive();
    }
}
