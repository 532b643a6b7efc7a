package dev.unjoin.sql.internal.rules;

import dev.unjoin.analyzer.internal.names.UniqueNames;
import dev.unjoin.model.TableName;
import dev.unjoin.spi.MigrationSite;
import dev.unjoin.spi.Step;
import dev.unjoin.sql.internal.ddl.InlineRules;
import dev.unjoin.sql.internal.rules.Declaration.Phase;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jooq.QueryPart;

/** The SQL that gives the new tables the source's rules. */
public final class MovedRules {
    private final List<Moved> moved = new ArrayList<>();
    private final Set<String> remarks = new LinkedHashSet<>();

    private record Moved(Rule rule, TableName table, Declaration declaration) {}

    /** New indexes, constraints and sequences take their names from {@code names}. */
    public MovedRules(RulePlacement placement, MigrationSite site, TableName marker, UniqueNames names) {
        remarks.addAll(placement.remarks());
        for (RulePlacement.Placed placed : placement.placed()) {
            Rule rule = placed.rule();
            Declaration declaration =
                    rule.declare().apply(new Destination(site, placed.table(), marker, placement, names));
            declaration
                    .obstacle()
                    .ifPresentOrElse(
                            reason -> remarks.add(rule.description() + ": " + reason),
                            () -> moved.add(new Moved(rule, placed.table().name(), declaration)));
        }
    }

    /** One line, with the reason, for each rule that did not move or means less than it did. */
    public List<String> remarks() {
        return List.copyOf(remarks);
    }

    public InlineRules inline(TableName table) {
        Map<String, List<QueryPart>> clauses = new HashMap<>();
        Set<String> computed = new HashSet<>();
        for (Moved rule : in(table)) {
            for (Step clause : rule.declaration().in(Phase.COLUMN)) {
                String column = rule.rule().columns().get(0);
                clauses.computeIfAbsent(column, absent -> new ArrayList<>()).add(clause.statement());
                if (rule.rule().kind() == Rule.Kind.GENERATED) {
                    computed.add(column);
                }
            }
        }
        return new InlineRules(
                clauses,
                computed,
                steps(Phase.PRIMARY_KEY, table).stream().map(Step::statement).findFirst(),
                steps(Phase.TABLE, table).stream().map(Step::statement).toList());
    }

    public List<Step> steps(Phase phase) {
        return steps(phase, moved);
    }

    public List<Step> steps(Phase phase, TableName table) {
        return steps(phase, in(table));
    }

    private List<Moved> in(TableName table) {
        return moved.stream().filter(rule -> rule.table().equals(table)).toList();
    }

    private static List<Step> steps(Phase phase, List<Moved> rules) {
        return rules.stream()
                .flatMap(rule -> rule.declaration().in(phase).stream())
                .toList();
    }
}
