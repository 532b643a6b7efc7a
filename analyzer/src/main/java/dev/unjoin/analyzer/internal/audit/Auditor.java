package dev.unjoin.analyzer.internal.audit;

import dev.unjoin.analyzer.internal.analysis.TableAnalysis;
import dev.unjoin.analyzer.internal.probe.BudgetExceeded;
import dev.unjoin.analyzer.internal.text.Message;
import dev.unjoin.model.Analysis;
import dev.unjoin.model.ErrorCode;
import dev.unjoin.model.Notice;
import dev.unjoin.model.OptionSpelling;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;

/**
 * Audits the tables of one or more schemas under one budget. The cheap and most informative work comes first for all tables, so
 * that one large table cannot use the budget up: counts, then references, then each table's design from the smallest
 * up. Single use.
 */
public final class Auditor {
    private final AuditProbe probe;
    private final OptionSpelling spelling;
    private final Set<Notice> notices;
    private final List<String> names = new ArrayList<>();
    private final Map<String, TableProfile> profiles = new LinkedHashMap<>();
    private final Map<String, Message> skipped = new TreeMap<>();
    private final Map<String, TableAnalysis> analyses = new HashMap<>();
    private final Map<String, TableDocumentation> documentation = new HashMap<>();
    private final Map<String, Long> duplicates = new HashMap<>();
    private Optional<Message> spentBudget = Optional.empty();

    /** The probe adds to the same {@code notices}, so that they stay in the order in which they arose. */
    public Auditor(AuditProbe probe, Set<Notice> notices, OptionSpelling spelling) {
        this.probe = probe;
        this.notices = notices;
        this.spelling = spelling;
    }

    public Audit auditSchemas(TableLabels chosen) {
        chosen.tables().forEach(table -> names.add(chosen.of(table)));
        withinBudget(() -> names.forEach(this::profile));
        requireSomeTable(names.get(0));
        ReferenceFinder finder = new ReferenceFinder(
                profiles.values().stream()
                        .map(table -> table.withExactReferences(profiles))
                        .toList(),
                probe.references());
        withinBudget(finder::find);
        List<Reference> references = finder.references();
        Map<String, List<Key>> keys = finder.keys(references);
        withinBudget(() -> profiles.values().stream()
                .sorted(Comparator.comparingLong(
                        table -> table.rows() * table.columns().size()))
                .forEach(table -> analyze(table, keys)));

        FindingSql sql = probe.findingSql(keys);
        List<PolymorphicReference> polymorphic = finder.polymorphicReferences();
        List<AuditedTable> tables = keys.entrySet().stream()
                .map(entry -> table(entry.getKey(), entry.getValue()).withoutTrivialEntities())
                .toList();
        List<Finding> findings = findings(sql, tables, references, polymorphic);

        boolean partial = spentBudget.isPresent()
                || analyses.values().stream()
                        .anyMatch(result -> result.analysis().partial());
        if (partial) {
            notePartial();
        }
        String subject = chosen.subject();
        String script = sql.constraintScript(subject, references, polymorphic, partial);
        return new Audit(
                subject,
                probe.engine(),
                tables,
                skipped.entrySet().stream()
                        .map(entry -> new Audit.Skipped(
                                entry.getKey(), entry.getValue().in(spelling)))
                        .toList(),
                references,
                polymorphic,
                findings,
                script,
                partial,
                List.copyOf(notices),
                probe.cost());
    }

    /** Adds to the analysis of one table the findings that a report on it shows. */
    public Audit auditTable(TableAnalysis result) {
        Analysis analysis = result.analysis();
        String name = analysis.source().name();

        analyses.put(name, result);
        // Keys and duplicates among some rows or columns say nothing about the table.
        if (analysis.filter() == null && analysis.excludedColumns().isEmpty()) {
            withinBudget(() -> profile(name));
        }
        ReferenceFinder finder = new ReferenceFinder(List.copyOf(profiles.values()), probe.references());
        profiles.keySet().forEach(profiled -> rowKey(profiled).ifPresent(finder::considerKey));
        Map<String, List<Key>> keys = finder.keys(List.of());
        withinBudget(() -> profiles.values().forEach(table -> countDuplicates(table, keys)));
        AuditedTable table = table(name, keys.getOrDefault(name, List.of()));
        List<Finding> findings = findings(probe.findingSql(keys), List.of(table), List.of(), List.of());
        skipped.values().forEach(notChecked("Keys and constant columns were not checked. "));
        spentBudget.ifPresent(
                budget -> notices.add(Message.of("The budget (", budget, ") ran out before all was counted.")
                        .notice(Notice.Code.PARTIAL_RESULT)));
        return Audit.of(table, findings, List.copyOf(notices), probe.cost());
    }

    private void profile(String table) {
        probe.profile(table, reason -> skipped.put(table, reason)).ifPresent(profile -> {
            profiles.put(table, profile);
            probe.documentation(table, notChecked("Could not read the comments and indexes of " + table + ". "))
                    .ifPresent(found -> document(table, found));
        });
    }

    private void document(String table, TableDocumentation found) {
        documentation.put(table, found);
        found.indexes().stream()
                .filter(index -> !index.valid())
                .forEach(index -> notices.add(Message.of("The index " + index.name() + " on " + table
                                + " is invalid. Unless it is still being built, rebuild or drop it.")
                        .notice(Notice.Code.OTHER)));
    }

    private void requireSomeTable(String first) {
        if (!profiles.isEmpty()) {
            return;
        }
        if (spentBudget.isPresent()) {
            throw new BudgetExceeded(spentBudget.get());
        }
        throw Message.of("No table could be read. " + first + ": ", Objects.requireNonNull(skipped.get(first)))
                .failure(ErrorCode.DATABASE_ERROR);
    }

    private void analyze(TableProfile table, Map<String, List<Key>> keys) {
        probe.analyze(table.name(), notChecked("Could not look for entities in " + table.name() + ". "))
                .ifPresent(result -> analyses.put(table.name(), result));
        countDuplicates(table, keys);
    }

    private void countDuplicates(TableProfile table, Map<String, List<Key>> keys) {
        boolean keyed = rowKey(table.name()).isPresent()
                || keys.getOrDefault(table.name(), List.of()).stream().anyMatch(key -> key.primary() && key.holds());
        if (table.rows() > 1 && !keyed) {
            probe.duplicateRows(table.name(), notChecked("Could not count duplicates in " + table.name() + ". "))
                    .ifPresent(rows -> duplicates.put(table.name(), rows));
        }
    }

    private Consumer<Message> notChecked(String what) {
        return reason -> notices.add(Message.of(what, reason).notice(Notice.Code.NOT_CHECKED));
    }

    private void notePartial() {
        names.stream()
                .filter(name -> !profiles.containsKey(name))
                .forEach(name -> skipped.putIfAbsent(name, Message.of("The budget ran out before it was read.")));
        notices.add(Message.of(
                        "Partial result: the budget",
                        spentBudget.map(budget -> Message.of(" (", budget, ")")).orElse(Message.of()),
                        " ran out. What is shown is proved, but there may be more to find.")
                .notice(Notice.Code.PARTIAL_RESULT));
    }

    /** The columns that the table's analysis proved to be unique. */
    private Optional<Endpoint> rowKey(String table) {
        return Optional.ofNullable(analyses.get(table))
                .map(result -> result.analysis().tables().get(0))
                .filter(root -> root.exact() && !root.key().isEmpty())
                .map(root -> new Endpoint(table, root.key()));
    }

    private AuditedTable table(String name, List<Key> keys) {
        return AuditedTable.of(
                Optional.ofNullable(profiles.get(name)),
                Optional.ofNullable(analyses.get(name)),
                documentation.getOrDefault(name, TableDocumentation.NONE),
                keys);
    }

    /** The weightiest first. */
    private List<Finding> findings(
            FindingSql sql,
            List<AuditedTable> tables,
            List<Reference> references,
            List<PolymorphicReference> polymorphic) {
        ConstraintFindings constraints = new ConstraintFindings(sql);
        List<Finding> findings = new ArrayList<>();
        for (AuditedTable table : tables) {
            findings.addAll(constraints.ofKeys(table));
            findings.addAll(new DesignFindings(sql, table).list(references));
            Optional.ofNullable(profiles.get(table.label()))
                    .ifPresent(profile -> findings.addAll(
                            new ProfileFindings(sql, profile).list(duplicates.getOrDefault(table.label(), 0L))));
        }
        references.forEach(reference -> constraints.of(reference).ifPresent(findings::add));
        polymorphic.forEach(reference -> findings.add(constraints.of(
                reference, Objects.requireNonNull(profiles.get(reference.from().table())))));
        findings.sort(Comparator.comparingInt(Finding::weight)
                .thenComparingLong(Finding::rows)
                .reversed());
        return List.copyOf(findings);
    }

    private void withinBudget(Runnable step) {
        try {
            if (spentBudget.isEmpty()) {
                step.run();
            }
        } catch (BudgetExceeded spent) {
            spentBudget = Optional.of(spent.budget());
        }
    }
}
