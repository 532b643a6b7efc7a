package dev.unjoin.analyzer.internal.audit;

import dev.unjoin.analyzer.internal.audit.Finding.Kind;
import dev.unjoin.analyzer.internal.audit.FindingSql.Listing;
import dev.unjoin.analyzer.internal.text.Words;
import dev.unjoin.model.NearDependency;
import dev.unjoin.model.SuggestedTable;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The findings that a table's analysis shows: hidden entities and near dependencies. */
record DesignFindings(FindingSql sql, AuditedTable table) {
    private static final int NAMED_COLUMNS = 6;
    /** Exceptions that are more frequent than one in so many rows are likelier the rule than mistakes. */
    private static final int ROWS_PER_MISTAKE = 200;

    List<Finding> list(List<Reference> references) {
        return Stream.concat(
                        table.entities().stream().map(entity -> ofEntity(entity, references)),
                        nearDependencies()
                                .filter(new Redundancy(table)::isWorthReporting)
                                .map(this::ofNear))
                .toList();
    }

    private Finding ofEntity(SuggestedTable entity, List<Reference> references) {
        Endpoint key = new Endpoint(table.label(), entity.key());
        Redundancy redundancy = new Redundancy(table);
        Size waste = redundancy.waste(entity);
        Priority priority = redundancy.priorityOf(entity);
        List<String> detailsFirst = Stream.concat(redundancy.details(entity).stream(), entity.columns().stream())
                .distinct()
                .toList();
        Optional<String> home = references.stream()
                .filter(reference -> reference.confidence() == Confidence.SURE)
                .map(Reference::link)
                .filter(link -> link.from().equals(key) && !link.to().table().equals(key.table()))
                .map(link -> link.to().table())
                .findFirst();
        return new Finding(
                Kind.HIDDEN_ENTITY,
                priority,
                key,
                priority.weigh(Redundancy.bytes(redundancy.saving(entity))),
                entity.rows(),
                home.map(other -> key.table() + " repeats details of " + other)
                                .orElse(key.table() + " hides the entity " + entity.name())
                        + ": " + Words.count(waste.values(), "redundant value")
                        + (waste.bytes() > 0 ? ", about " + Words.bytes(waste.bytes()) : ""),
                Words.columns(entity.key()) + (entity.exact() ? " determines " : " nearly determines ")
                        + Words.some(detailsFirst, NAMED_COLUMNS) + ". A table of "
                        + Words.count(entity.rows(), "row") + " would store each once."
                        + (entity.exact() ? " The query's two counts are equal." : ""),
                sql.dependencyCounts(key, entity.columns()),
                home.map(other -> "Unless they record history on purpose, they belong in " + other + ". ")
                                .orElse("") + "To split the entity off without loss, run 'unjoin migrate' on "
                        + table.name() + ".",
                "",
                Optional.empty());
    }

    private Finding ofNear(NearDependency near) {
        Endpoint determinant = new Endpoint(table.label(), near.determinant());
        Listing listing = sql.violations(table, near);
        // The rarer the exceptions, the likelier that they are mistakes. A determinant is only as good as its worst
        // dependency.
        long exceptions = nearDependencies()
                .filter(other -> other.determinant().equals(near.determinant()))
                .mapToLong(NearDependency::violatingRows)
                .max()
                .orElse(1);
        double rarity = (double) table.rows() / Math.max(1, exceptions);
        Priority priority = rarity >= ROWS_PER_MISTAKE ? Priority.QUESTION : Priority.NOTE;
        return new Finding(
                Kind.NEAR_DEPENDENCY,
                priority,
                new Endpoint(
                        determinant.table(),
                        Stream.concat(near.determinant().stream(), Stream.of(near.dependent()))
                                .toList()),
                priority.weigh(rarity),
                near.violatingRows(),
                determinant.label() + " determines " + near.dependent() + " in all but "
                        + Words.count(near.violatingRows(), "row"),
                "In " + Words.number(near.violatingRows()) + " of " + Words.count(table.rows(), "row") + ", "
                        + near.dependent() + " differs from the most common value for the same "
                        + Words.columns(near.determinant()) + ". The dependency does not hold.",
                listing.query(),
                "Review the rows. If they are mistakes, correct them to the most common value.",
                "",
                listing.examples());
    }

    private Stream<NearDependency> nearDependencies() {
        return table.analysis().stream().flatMap(analysis -> analysis.nearDependencies().stream());
    }
}
