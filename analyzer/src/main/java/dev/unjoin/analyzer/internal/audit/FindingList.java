package dev.unjoin.analyzer.internal.audit;

import dev.unjoin.analyzer.internal.audit.Finding.Kind;
import dev.unjoin.analyzer.internal.audit.FindingSql.Declaration;
import dev.unjoin.analyzer.internal.audit.FindingSql.Listing;
import dev.unjoin.analyzer.internal.text.Words;
import dev.unjoin.model.NearDependency;
import dev.unjoin.model.SuggestedTable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Turns what an audit proved into findings, and ranks them. */
public final class FindingList {
    private static final int NAMED_COLUMNS = 6;
    /** In fewer rows a column is constant by chance. */
    private static final int FEWEST_ROWS_FOR_CONSTANT = 10;

    private final FindingSql sql;
    private final List<Finding> findings = new ArrayList<>();

    public FindingList(FindingSql sql) {
        this.sql = sql;
    }

    public List<Finding> ranked() {
        return findings.stream()
                .sorted(Comparator.comparingInt(Finding::weight)
                        .thenComparingLong(Finding::rows)
                        .reversed())
                .toList();
    }

    /** Adds what the table's analysis found. */
    public void addDesign(AuditedTable table, List<Reference> references) {
        table.entities().forEach(entity -> addEntity(table, entity, references));
        table.analysis().ifPresent(analysis -> analysis.nearDependencies().forEach(near -> addNear(table, near)));
    }

    /** Adds what the counts of the whole table show. */
    public void addCounts(TableProfile table, List<Key> keys, long duplicateRows) {
        keys.forEach(key -> addKey(table, key));
        if (duplicateRows > 0) {
            Endpoint all = new Endpoint(
                    table.name(),
                    table.columns().stream().map(ColumnProfile::name).toList());
            addFault(
                    Kind.DUPLICATE_ROWS,
                    new Endpoint(table.name(), List.of()),
                    duplicateRows,
                    table.name() + " has " + Words.count(duplicateRows, "duplicate row"),
                    "Its " + Words.count(table.rows(), "row") + " are only "
                            + Words.number(table.rows() - duplicateRows) + " different ones, so it can have no key.",
                    sql.repeats(all, true, true),
                    "If they come from a repeated load, keep one of each. If they are separate events, add a column"
                            + " that tells them apart.");
        }
        table.columns().forEach(column -> addColumn(table, column));
    }

    public void addReference(Reference reference) {
        Link link = reference.link();
        if (reference.orphanRows() > 0) {
            addFault(
                    Kind.ORPHAN_ROWS,
                    link.from(),
                    reference.orphanRows(),
                    Words.count(reference.orphanRows(), "row") + " of "
                            + link.from().table() + (reference.orphanRows() == 1 ? " refers" : " refer")
                            + " to nothing in " + link.to().table() + " by "
                            + Words.columns(link.from().columns()),
                    link.from().label() + " refers to " + link.to().label() + ". " + reference.evidence(),
                    sql.orphans(link, true),
                    "Restore the missing rows of " + link.to().table() + ", or correct the orphans. Then "
                            + (reference.declared() ? "have the database enforce" : "declare") + " the foreign key.");
        } else if (!reference.declared()) {
            addConstraint(
                    Kind.UNDECLARED_REFERENCE,
                    link.from(),
                    reference.rows(),
                    link.from().label() + " refers to " + link.to().label(),
                    reference.evidence() + " The query lists orphans, and finds none.",
                    sql.orphans(link, false).query(),
                    sql.addReference(link));
        }
    }

    private void addEntity(AuditedTable table, SuggestedTable entity, List<Reference> references) {
        Endpoint key = new Endpoint(table.label(), entity.key());
        Size waste = table.wasteOf(entity);
        Optional<String> home = references.stream()
                .map(Reference::link)
                .filter(link -> link.from().equals(key) && !link.to().table().equals(key.table()))
                .map(link -> link.to().table())
                .findFirst();
        findings.add(new Finding(
                Kind.HIDDEN_ENTITY,
                key,
                Kind.HIDDEN_ENTITY.weigh(
                        waste.values() - entity.rows() * entity.key().size()),
                entity.rows(),
                home.map(other -> key.table() + " repeats details of " + other)
                                .orElse(key.table() + " hides the entity " + entity.name())
                        + ": " + Words.count(waste.values(), "redundant value")
                        + (waste.bytes() > 0 ? ", about " + Words.bytes(waste.bytes()) : ""),
                Words.columns(entity.key()) + (entity.exact() ? " determines " : " nearly determines ")
                        + Words.some(entity.columns(), NAMED_COLUMNS) + ". A table of "
                        + Words.count(entity.rows(), "row") + " would store each once."
                        + (entity.exact() ? " The query's two counts are equal." : ""),
                sql.dependencyCounts(key, entity.columns()),
                home.map(other -> "Unless they record history on purpose, they belong in " + other + ". ")
                                .orElse("") + "To split the entity off without loss, run 'unjoin migrate' on "
                        + table.name() + ".",
                "",
                Optional.empty()));
    }

    private void addNear(AuditedTable table, NearDependency near) {
        Endpoint determinant = new Endpoint(table.label(), near.determinant());
        Listing listing = sql.violations(table, near);
        findings.add(new Finding(
                Kind.NEAR_DEPENDENCY,
                new Endpoint(
                        determinant.table(),
                        Stream.concat(near.determinant().stream(), Stream.of(near.dependent()))
                                .toList()),
                // The rarer the exceptions, the likelier that they are mistakes.
                Kind.NEAR_DEPENDENCY.weigh(table.rows() / Math.max(1, near.violatingRows())),
                near.violatingRows(),
                determinant.label() + " determines " + near.dependent() + " in all but "
                        + Words.count(near.violatingRows(), "row"),
                "In " + Words.number(near.violatingRows()) + " of " + Words.count(table.rows(), "row") + ", "
                        + near.dependent() + " differs from the most common value for the same "
                        + Words.columns(near.determinant()) + ". The dependency does not hold.",
                listing.query(),
                "Review the rows. If they are mistakes, correct them to the most common value.",
                "",
                listing.examples()));
    }

    private void addKey(TableProfile table, Key key) {
        Endpoint where = new Endpoint(table.name(), key.columns());
        if (!key.holds()) {
            addFault(
                    key.declared() ? Kind.BROKEN_KEY : Kind.NEAR_KEY,
                    where,
                    key.repeatedRows(),
                    where.label() + (key.declared() ? " is declared unique, but " : " looks like a key, but ")
                            + Words.count(key.repeatedRows(), "row repeats", "rows repeat") + " it",
                    "Of " + Words.count(table.rows(), "row") + ", " + Words.count(key.repeatedRows(), "has", "have")
                            + " a value that an earlier row has too. Joins on it multiply rows.",
                    sql.repeats(where, false, true),
                    "Merge or renumber the rows. Then "
                            + (key.declared()
                                    ? "rebuild the constraint, which is not being enforced."
                                    : "declare the key."));
        } else if (!key.declared()) {
            addConstraint(
                    Kind.UNDECLARED_KEY,
                    where,
                    table.rows(),
                    where.label() + (key.primary() ? " is an undeclared key" : " is unique, and not declared so"),
                    "No value repeats in " + Words.count(table.rows(), "row")
                            + (key.primary() ? ", and none is NULL" : "")
                            + ". The query lists repeats, and finds none.",
                    sql.repeats(where, false, false).query(),
                    sql.addKey(table.name(), key));
        }
    }

    private void addColumn(TableProfile table, ColumnProfile column) {
        Endpoint where = new Endpoint(table.name(), List.of(column.name()));
        if (table.rows() > 0 && table.present(column) == 0) {
            addFault(
                    Kind.EMPTY_COLUMN,
                    where,
                    table.rows(),
                    where.label() + " is always NULL",
                    "It has no value in " + Words.count(table.rows(), "row") + ".",
                    sql.values(where, false),
                    "Find out whether something should fill it. If nothing reads it, drop it.");
        } else if (table.rows() >= FEWEST_ROWS_FOR_CONSTANT
                && column.valueCount() == 1
                && column.column().nulls() == 0) {
            addFault(
                    Kind.CONSTANT_COLUMN,
                    where,
                    table.rows(),
                    where.label() + " never varies",
                    "It has the same value in all " + Words.count(table.rows(), "row") + ".",
                    sql.values(where, true),
                    "If it cannot vary, keep the value in one place and drop the column.");
        }
    }

    private void addFault(
            Kind kind, Endpoint where, long rows, String title, String evidence, Listing listing, String fix) {
        findings.add(new Finding(
                kind, where, kind.weigh(rows), rows, title, evidence, listing.query(), fix, "", listing.examples()));
    }

    private void addConstraint(
            Kind kind,
            Endpoint where,
            long rows,
            String title,
            String evidence,
            String query,
            Declaration declaration) {
        String fix = declaration.statement().isEmpty()
                ? declaration.obstacle() + " Guard it with 'unjoin check' instead."
                : "If it must always hold, declare it.";
        findings.add(new Finding(
                kind,
                where,
                kind.weigh(rows),
                rows,
                title,
                evidence,
                query,
                fix,
                declaration.statement(),
                Optional.empty()));
    }
}
