package dev.unjoin.analyzer.internal.audit;

import dev.unjoin.analyzer.internal.audit.Finding.Kind;
import dev.unjoin.analyzer.internal.audit.FindingSql.Declaration;
import dev.unjoin.analyzer.internal.audit.FindingSql.Listing;
import dev.unjoin.analyzer.internal.text.Words;
import java.util.List;
import java.util.Optional;

/** The findings about keys and references. Only a sure one can be at fault or missing; a likely one is a question. */
record ConstraintFindings(FindingSql sql) {
    /** A column that is NULL more often than once in so many rows is optional. */
    private static final int ROWS_PER_STRAY_NULL = 10;

    List<Finding> ofKeys(AuditedTable table) {
        return table.keys().stream()
                .filter(key -> !key.declared() || !key.holds())
                .map(key -> key.holds()
                        ? ofNulls(table, key).orElseGet(() -> ofUndeclared(table, key))
                        : ofRepeated(table, key))
                .toList();
    }

    /** For the column that would be the primary key but for a few NULLs. */
    private Optional<Finding> ofNulls(AuditedTable table, Key key) {
        if (table.primaryKey().isPresent()
                || !key.equals(table.keys().get(0))
                || key.columns().size() > 1) {
            return Optional.empty();
        }
        long nulls = table.columns(key.columns()).get(0).nulls();
        if (nulls == 0 || nulls * ROWS_PER_STRAY_NULL > table.rows()) {
            return Optional.empty();
        }
        Endpoint where = new Endpoint(table.label(), key.columns());
        boolean sure = key.confidence() == Confidence.SURE;
        return Optional.of(Finding.ofRows(
                sure ? Kind.NULL_KEY : Kind.LIKELY_KEY,
                sure ? Priority.FAULT : Priority.QUESTION,
                where,
                nulls,
                (sure
                                ? where.label() + " looks like the table's key, but is"
                                : "Is " + where.label() + " the table's key? It is")
                        + " NULL in " + Words.count(nulls, "row"),
                "No value repeats in its other " + Words.count(table.rows() - nulls, "row") + ".",
                sql.nulls(where),
                (sure ? "Give" : "If so, give") + " those rows a value. Then declare the primary key."));
    }

    private Finding ofRepeated(AuditedTable table, Key key) {
        Endpoint where = new Endpoint(table.label(), key.columns());
        String evidence =
                "Of " + Words.count(table.rows(), "row") + ", " + Words.count(key.repeatedRows(), "has", "have")
                        + " a value that an earlier row has too. Joins on it multiply rows.";
        Listing repeats = sql.repeats(where, false, true);
        if (key.confidence() == Confidence.LIKELY) {
            return Finding.ofRows(
                    Kind.LIKELY_KEY,
                    Priority.QUESTION,
                    where,
                    key.repeatedRows(),
                    Wording.question(table.label(), key),
                    evidence,
                    repeats,
                    "If so, merge or renumber the rows. Then declare the key.");
        }
        return Finding.ofRows(
                key.declared() ? Kind.BROKEN_KEY : Kind.NEAR_KEY,
                Priority.FAULT,
                where,
                key.repeatedRows(),
                where.label() + (key.declared() ? " is declared unique, but " : " looks like a key, but ")
                        + Words.count(key.repeatedRows(), "row repeats", "rows repeat") + " it",
                evidence,
                repeats,
                "Merge or renumber the rows. Then "
                        + (key.declared()
                                ? "rebuild the constraint, which is not being enforced."
                                : "declare the key."));
    }

    private Finding ofUndeclared(AuditedTable table, Key key) {
        Endpoint where = new Endpoint(table.label(), key.columns());
        boolean sure = key.confidence() == Confidence.SURE;
        String claim = where.label() + (key.primary() ? " is an undeclared key" : " is unique, and not declared so");
        return toDeclare(
                sure ? Kind.UNDECLARED_KEY : Kind.LIKELY_KEY,
                key.confidence(),
                where,
                table.rows(),
                sure ? claim : Wording.question(table.label(), key),
                "No value repeats in " + Words.count(table.rows(), "row") + (key.primary() ? ", and none is NULL" : "")
                        + ". The query lists repeats, and finds none.",
                sql.repeats(where, false, false),
                sql.addKey(table.label(), key));
    }

    Optional<Finding> of(Reference reference) {
        if (reference.orphanRows() > 0) {
            return Optional.of(ofOrphans(reference));
        }
        if (reference.declared()) {
            return Optional.empty();
        }
        Link link = reference.link();
        boolean sure = reference.confidence() == Confidence.SURE;
        return Optional.of(toDeclare(
                sure ? Kind.UNDECLARED_REFERENCE : Kind.LIKELY_REFERENCE,
                reference.confidence(),
                link.from(),
                reference.rows(),
                sure ? link.from().label() + " refers to " + link.to().label() : Wording.question(reference),
                reference.evidence() + " The query lists orphans, and finds none.",
                sql.orphans(link, false),
                sql.addReference(reference)));
    }

    private Finding ofOrphans(Reference reference) {
        Link link = reference.link();
        long rows = reference.orphanRows();
        String repair = "the missing rows of " + link.to().table() + ", or correct the orphans. Then "
                + (reference.declared() ? "have the database enforce" : "declare") + " the foreign key.";
        if (reference.confidence() == Confidence.LIKELY) {
            return Finding.ofRows(
                    Kind.LIKELY_REFERENCE,
                    Priority.QUESTION,
                    link.from(),
                    rows,
                    Wording.question(reference),
                    reference.evidence(),
                    sql.orphans(link, true),
                    "If so, restore " + repair);
        }
        return Finding.ofRows(
                Kind.ORPHAN_ROWS,
                Priority.FAULT,
                link.from(),
                rows,
                Words.count(rows, "row") + " of " + link.from().table() + (rows == 1 ? " refers" : " refer")
                        + " to nothing in " + link.to().table() + " by "
                        + Words.columns(link.from().columns()),
                link.from().label() + " refers to " + link.to().label() + ". " + reference.evidence(),
                sql.orphans(link, true),
                "Restore " + repair);
    }

    Finding of(PolymorphicReference reference, TableProfile table) {
        return Finding.ofRows(
                Kind.POLYMORPHIC_REFERENCE,
                Priority.NOTE,
                reference.from(),
                table.rows(),
                Wording.of(reference),
                reference.evidence() + " The query counts the rows of each type.",
                sql.values(new Endpoint(table.name(), List.of(reference.typeColumn())), true),
                "No foreign key can guard it. To have one, give each target a column of its own.");
    }

    private static Finding toDeclare(
            Kind kind,
            Confidence confidence,
            Endpoint where,
            long rows,
            String title,
            String evidence,
            Listing none,
            Declaration declaration) {
        boolean sure = confidence == Confidence.SURE;
        Priority priority = sure ? Priority.MISSING : Priority.QUESTION;
        String fix = declaration.statement().isEmpty()
                ? declaration.obstacle() + (sure ? " Guard it with 'unjoin check' meanwhile." : "")
                : (sure ? "If it must always hold" : "If so") + ", declare it.";
        return new Finding(
                kind,
                priority,
                where,
                priority.weigh((double) rows),
                rows,
                title,
                evidence,
                none.query(),
                fix,
                declaration.statement(),
                Optional.empty());
    }
}
