package dev.unjoin.sql.internal.audit;

import dev.unjoin.analyzer.internal.audit.Audit;
import dev.unjoin.analyzer.internal.audit.AuditedTable;
import dev.unjoin.analyzer.internal.audit.ColumnProfile;
import dev.unjoin.analyzer.internal.audit.FindingList;
import dev.unjoin.analyzer.internal.audit.Key;
import dev.unjoin.analyzer.internal.audit.Reference;
import dev.unjoin.analyzer.internal.audit.ReferenceFinder;
import dev.unjoin.analyzer.internal.audit.TableKeys;
import dev.unjoin.analyzer.internal.audit.TableProfile;
import dev.unjoin.analyzer.internal.probe.BudgetExceeded;
import dev.unjoin.model.Analysis;
import dev.unjoin.model.Options;
import dev.unjoin.model.UnjoinException;
import dev.unjoin.spi.SourceTable;
import dev.unjoin.spi.TableEntry;
import dev.unjoin.sql.internal.TableAnalyzer;
import dev.unjoin.sql.internal.catalog.Catalog;
import dev.unjoin.sql.internal.count.Relation;
import dev.unjoin.sql.internal.session.Session;
import dev.unjoin.sql.internal.session.Sessions;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.jooq.impl.DSL;

/**
 * Audits the tables of a schema under one budget. The cheap and most telling work comes first for all tables, so that
 * one large table cannot use the budget up: counts, then references, then each table's design from the smallest up.
 */
public final class SchemaAudit {
    private final Sessions sessions;
    private final Options options;
    private final boolean showValues;
    private final Set<String> notices = new LinkedHashSet<>();
    private final AuditedSchema schema;
    private final Map<String, TableProfile> profiles = new LinkedHashMap<>();
    private final Map<String, String> skipped = new TreeMap<>();
    private final Map<String, Analysis> analyses = new HashMap<>();
    private final Map<String, Long> duplicates = new HashMap<>();
    private Optional<String> spentBudget = Optional.empty();

    private SchemaAudit(Sessions sessions, Options options, boolean showValues) {
        if (showValues && options.sampleRows() == 0) {
            throw UnjoinException.input("--show-values fetches values, which --no-sample forbids. Drop one of them.");
        }
        this.sessions = sessions;
        this.options = options;
        this.showValues = showValues;
        this.schema = new AuditedSchema(sessions, notices::add);
    }

    /** Audits a schema. With {@code showValues}, findings carry a few of their rows. */
    public static Audit ofSchema(Sessions sessions, AuditScope scope, Options options, boolean showValues) {
        return new SchemaAudit(sessions, options, showValues).auditSchema(scope);
    }

    /** Analyzes one table, and adds the findings that a report on it shows. */
    public static Audit ofTable(Session session, SourceTable table, Options options, boolean showValues) {
        return new SchemaAudit(Sessions.of(session), options, showValues).auditTable(session, table);
    }

    private Audit auditSchema(AuditScope scope) {
        List<TableEntry> chosen = sessions.read(session -> scope.choose(new Catalog(session), notices::add));
        withinBudget(() -> chosen.forEach(this::profile));
        requireSomeTable(chosen);
        ReferenceFinder finder = new ReferenceFinder(
                profiles.values().stream().map(schema::withExactNames).toList(), schema);
        withinBudget(finder::findSingle);
        withinBudget(() -> profiles.values().stream()
                .sorted(Comparator.comparingLong(
                        table -> table.rows() * table.columns().size()))
                .forEach(this::analyze));
        withinBudget(() -> finder.findComposite(keys(finder.references())));

        List<Reference> references = finder.references();
        Map<String, List<Key>> keys = keys(references);
        ConstraintScript constraints = new ConstraintScript(sessions, schema, keys);
        FindingList findings =
                new FindingList(new FindingQueries(sessions, schema, constraints, showValues, notices::add));
        List<AuditedTable> tables = new ArrayList<>();
        keys.forEach((name, itsKeys) -> tables.add(addFindings(name, itsKeys, references, findings)));
        references.forEach(findings::addReference);

        boolean partial = spentBudget.isPresent() || analyses.values().stream().anyMatch(Analysis::partial);
        if (partial) {
            chosen.stream()
                    .map(table -> table.name().name())
                    .filter(name -> !profiles.containsKey(name))
                    .forEach(name -> skipped.putIfAbsent(name, "The budget ran out before it was read."));
            notices.add("Partial result: the budget"
                    + spentBudget.map(budget -> " (" + budget + ")").orElse("")
                    + " ran out. What is shown is proved, but there may be more to find.");
        }
        List<String> parts = chosen.get(0).name().parts();
        String subject = parts.size() == 1 ? "the database" : String.join(".", parts.subList(0, parts.size() - 1));
        String script = constraints.script(subject, references, partial);
        return sessions.read(session -> new Audit(
                subject,
                session.dialect().name(),
                tables,
                skipped.entrySet().stream()
                        .map(entry -> new Audit.Skipped(entry.getKey(), entry.getValue()))
                        .toList(),
                references,
                findings.ranked(),
                script,
                partial,
                List.copyOf(notices),
                session.meter().cost()));
    }

    private Audit auditTable(Session session, SourceTable source) {
        String name = source.name().name();
        TableAnalyzer analyzer = new TableAnalyzer(session, source, options);
        Analysis analysis = analyzer.analyze();
        analyses.put(name, analysis);
        schema.add(analyzer.relation());
        // Keys and duplicates among some rows or columns say nothing about the table.
        if (analysis.filter() == null && analysis.excludedColumns().isEmpty()) {
            withinBudget(() -> {
                profile(source.entry());
                profiles.values().forEach(this::countDuplicates);
            });
        }
        Map<String, List<Key>> keys = keys(List.of());
        FindingList findings = new FindingList(new FindingQueries(
                sessions, schema, new ConstraintScript(sessions, schema, keys), showValues, notices::add));
        AuditedTable table = addFindings(name, keys.getOrDefault(name, List.of()), List.of(), findings);
        skipped.values().forEach(reason -> notices.add("Keys and constant columns were not checked. " + reason));
        spentBudget.ifPresent(budget -> notices.add("The budget (" + budget + ") ran out before all was counted."));
        return Audit.of(
                table, findings.ranked(), List.copyOf(notices), session.meter().cost());
    }

    private void profile(TableEntry entry) {
        String name = entry.name().name();
        sessions.attempt(
                        session -> {
                            Relation relation = Relation.whole(session.dialect(), new Catalog(session).describe(entry));
                            TableProfile profile = new Profiler(session, relation, options.sampleRows() > 0).profile();
                            schema.add(relation);
                            return profile;
                        },
                        reason -> skipped.put(name, reason))
                .ifPresent(profile -> profiles.put(name, profile));
    }

    private void requireSomeTable(List<TableEntry> chosen) {
        if (!profiles.isEmpty()) {
            return;
        }
        if (spentBudget.isPresent()) {
            throw new BudgetExceeded(spentBudget.get());
        }
        String first = chosen.get(0).name().name();
        throw new UnjoinException(
                UnjoinException.Kind.DATABASE, "No table could be read. " + first + ": " + skipped.get(first), null);
    }

    private void analyze(TableProfile table) {
        SourceTable source = schema.relation(table.name()).source();
        sessions.attempt(
                        session -> new TableAnalyzer(session, source, options).analyze(),
                        reason -> notices.add("Could not look for entities in " + table.name() + ". " + reason))
                .ifPresent(analysis -> analyses.put(table.name(), analysis));
        countDuplicates(table);
    }

    private void countDuplicates(TableProfile table) {
        if (table.rows() > 1 && keys(table, List.of()).stream().noneMatch(key -> key.primary() && key.holds())) {
            Relation relation = schema.relation(table.name());
            OrderedColumns all = OrderedColumns.of(relation, relation.names());
            sessions.attempt(
                            session -> session.counts(
                                            "counting duplicates in " + table.name(),
                                            all.repeatCount(all.exact(), DSL.noCondition()))[0],
                            reason -> notices.add("Could not count duplicates in " + table.name() + ". " + reason))
                    .ifPresent(rows -> duplicates.put(table.name(), rows));
        }
    }

    private Map<String, List<Key>> keys(List<Reference> references) {
        Map<String, List<Key>> keys = new LinkedHashMap<>();
        profiles.forEach((name, table) -> keys.put(name, keys(table, references)));
        return keys;
    }

    private List<Key> keys(TableProfile table, List<Reference> references) {
        return TableKeys.of(table, Optional.ofNullable(analyses.get(table.name())), references);
    }

    private AuditedTable addFindings(String name, List<Key> keys, List<Reference> references, FindingList findings) {
        Optional<Analysis> analysis = Optional.ofNullable(analyses.get(name));
        Optional<TableProfile> profile = Optional.ofNullable(profiles.get(name));
        AuditedTable table = new AuditedTable(
                schema.relation(name).source().name(),
                analysis.map(Analysis::rows)
                        .orElseGet(() -> profile.orElseThrow().rows()),
                analysis.map(Analysis::columns)
                        .orElseGet(() -> profile.orElseThrow().columns().stream()
                                .map(ColumnProfile::column)
                                .toList()),
                keys,
                analysis);
        findings.addDesign(table, references);
        profile.ifPresent(counts -> findings.addCounts(counts, keys, duplicates.getOrDefault(name, 0L)));
        return table;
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
