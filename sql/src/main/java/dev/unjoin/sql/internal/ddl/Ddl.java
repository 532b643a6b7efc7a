package dev.unjoin.sql.internal.ddl;

import dev.unjoin.analyzer.internal.Findings;
import dev.unjoin.model.SuggestedTable;
import dev.unjoin.sql.internal.count.Relation;
import dev.unjoin.sql.internal.session.Session;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jooq.DSLContext;
import org.jooq.impl.DSL;

/** CREATE TABLE statements for a design. */
public final class Ddl {
    private Ddl() {}

    public static String render(Session session, Relation relation, Findings findings) {
        DSLContext sql = session.renderer();
        Map<String, SuggestedTable> byName =
                findings.tables().stream().collect(Collectors.toMap(SuggestedTable::name, table -> table));
        List<String> statements = new ArrayList<>();
        for (SuggestedTable table : findings.tables()) {
            List<String> lines = new ArrayList<>();
            for (String name : Stream.concat(table.key().stream(), table.columns().stream())
                    .toList()) {
                lines.add(sql.render(DSL.name(name)) + " "
                        + relation.columns().get(relation.names().indexOf(name)).declaredType());
            }
            Function<List<String>, String> list = names ->
                    names.stream().map(name -> sql.render(DSL.name(name))).collect(Collectors.joining(", ", "(", ")"));
            if (!table.key().isEmpty()) {
                lines.add("primary key " + list.apply(table.key()));
            }
            for (String target : table.references()) {
                String key =
                        list.apply(Objects.requireNonNull(byName.get(target)).key());
                lines.add("foreign key " + key + " references " + sql.render(DSL.name(target)) + " " + key);
            }
            statements.add(
                    0,
                    "create table " + sql.render(DSL.name(table.name())) + " (\n  " + String.join(",\n  ", lines)
                            + "\n);\n");
        }
        return String.join("\n", statements);
    }
}
