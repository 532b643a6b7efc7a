package dev.unjoin.analyzer.internal.signal;

import dev.unjoin.analyzer.internal.evidence.ColumnTraits;
import dev.unjoin.analyzer.internal.evidence.Evidence;
import dev.unjoin.analyzer.internal.evidence.Form;
import dev.unjoin.analyzer.internal.names.Name;
import dev.unjoin.analyzer.internal.names.NameRole;
import dev.unjoin.analyzer.internal.probe.ValueShape;
import dev.unjoin.analyzer.internal.relation.ColumnSet;
import dev.unjoin.analyzer.internal.score.Scales;
import java.util.Collections;
import java.util.Comparator;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/** The choice to give a key a table with these columns. */
public record Entity(Home home, ColumnSet columns) {
    private static final double NEARLY_ALL = 0.85;
    private static final int WEIGHED_COLUMNS = 8;
    static final int SHORTEST_LABEL = 4;

    ColumnSet varying() {
        return home.evidence().varying(columns);
    }

    double bits() {
        return Scales.most(needingKey(), home::bits);
    }

    /** The columns that no single part of a longer key determines. */
    ColumnSet needingKey() {
        return home.key().size() == 1
                ? columns
                : columns.without(ColumnSet.union(
                        home.key().stream().mapToObj(part -> home.evidence().closure(ColumnSet.of(part)))));
    }

    /** Near 1 where the data cannot show the table, and only names can. */
    double weakness() {
        return Scales.fading(bits(), 15);
    }

    double bitsBeyondParts() {
        return home.evidence().bitsBeyondParts(home.parent(), home.key(), needingKey());
    }

    /** For a key of several columns, how far no single column would do as well. Else 0. */
    double needsCombination() {
        double single =
                Scales.most(home.closure().filter(column -> home.fineness(column) == 1), home.likeness()::chance);
        return home.evidence().varying(home.key()).size() > 1 ? Math.max(0, 1 - single / keyChance()) : 0;
    }

    boolean isOneToOne() {
        return home.evidence().repeats(home.parent(), home.key()) == 0;
    }

    /** How many of its columns the data shows to belong here. */
    double firmCount() {
        double needed = home.key().size() == 1 ? 1 : Scales.saturating(bitsBeyondParts(), 20);
        return needed
                * needingKey().stream()
                        .mapToDouble(column -> Scales.saturating(home.bits(column), 20))
                        .sum();
    }

    /** How nearly a text column of more than this length tells the rows apart. */
    double label(double length) {
        return Scales.most(columns, column -> {
            ColumnTraits traits = home.evidence().traits(column);
            return traits.isWords() && traits.meanLength() >= length ? Scales.ramp(home.fineness(column), 0.8, 1) : 0;
        });
    }

    /** The same whichever of the equivalent columns is the key, so that it does not choose among them. */
    double codeAndLabel() {
        // An amount that happens to differ in every row is no code.
        ColumnSet codes =
                equivalents().filter(column -> !home.evidence().traits(column).isMeasure());
        double shortestLabel = home.key().with(codes).stream()
                .mapToObj(home.evidence()::traits)
                // A number of fixed length is a code, even beside a short name.
                .mapToDouble(code -> code.form() == Form.SERIAL && code.has(ValueShape::fixedLength)
                        ? Math.min(SHORTEST_LABEL, 1.5 * code.meanLength())
                        : 1.5 * code.meanLength())
                .min()
                .orElseThrow();
        return new Entity(home, columns.with(home.key())).label(shortestLabel);
    }

    /** How far the key is like a county's name with its state: one part nearly does, and the others key entities above. */
    double scoped() {
        Evidence evidence = home.evidence();
        ColumnSet parts = evidence.varying(home.key());
        int local = Collections.max(parts.toList(), Comparator.comparingLong(evidence::values));
        ColumnTraits traits = evidence.traits(local);
        ColumnSet scope = parts.without(local);
        if (scope.size() > 1 && evidence.data().requiresScan()) {
            return 0;
        }
        ColumnSet described = evidence.varying(evidence.closure(scope).without(scope));
        boolean isScope = !described.isEmpty() && !described.intersects(columns);
        return isScope
                        && traits.form() != Form.VALUE
                        && !traits.isMeasure()
                        && !traits.isTime()
                        && traits.role() != NameRole.DETAIL
                ? Scales.ramp(home.fineness(local), 0.3, 0.7) * (1 - traits.skew())
                : 0;
    }

    /** A team's season is not keyed by the team's franchise, although that tells the rows apart as well. */
    boolean hasFinerStandIn(int part) {
        Evidence evidence = home.evidence();
        return home.closure()
                .within(evidence.withKnownClosure())
                .any(column -> evidence.values(column) > evidence.values(part)
                        && home.fineness(column) < 0.5
                        && home.likeness().chance(column) > home.likeness().chance(part) / 2
                        && evidence.closure(ColumnSet.of(column)).contains(part));
    }

    /** How much the best column looks like a key, of those that have a few more values and determine this one. */
    double finerKey() {
        Evidence evidence = home.evidence();
        ColumnSet above = home.parent().isEmpty() ? evidence.metadata().all() : evidence.closure(home.parent());
        return Scales.most(
                above.within(evidence.withKnownClosure())
                        .filter(column -> evidence.values(column) > home.groups()
                                && evidence.values(column) < evidence.groups(home.parent())
                                && evidence.values(column) * NEARLY_ALL <= home.groups()
                                && evidence.closure(ColumnSet.of(column)).containsAll(home.key())),
                column -> Math.min(1, home.likeness().chance(column) / keyChance() * 2)
                        * Scales.when(isNamedAsId(column) || !home.key().any(this::isNamedAsId)));
    }

    /** The columns whose names fit this key better than the key of the table above. */
    int namedApart() {
        Evidence evidence = home.evidence();
        return varying()
                .filter(column -> fit(evidence.name(column), home.key()) > fit(evidence.name(column), home.parent()))
                .size();
    }

    double fit(Name name, ColumnSet key) {
        return Scales.most(key, part -> name.wordsNaming(home.evidence().name(part)));
    }

    double rowShare() {
        return home.evidence().rowShare(home.parent(), home.key());
    }

    /** The values that the split adds by repeating the key, for each that it saves. */
    double growth() {
        double share = rowShare();
        return share * home.key().size() / Math.max(1e-9, (1 - share) * Math.min(WEIGHED_COLUMNS, firmCount()));
    }

    /** 0 where its rows are those of the table above, whose labels then fit it too, and no id says otherwise. */
    double standsApart() {
        return 1 - Scales.ramp(rowShare(), NEARLY_ALL, 1) * (1 - ofSingleKey(KeySignal.NAMED_IDENTIFIER::of));
    }

    /** A name with a typo, or a code in two spellings, determines the id. That does not make it the key. */
    boolean holdsOwnId() {
        Name key = home.evidence().name(home.key().first());
        return home.key().size() == 1
                && key.role() != NameRole.IDENTIFIER
                && identifiers().any(column -> home.evidence().name(column).isAbout(key) && home.fineness(column) < 1);
    }

    /** How many columns are named after an identifier or a coarser column among them, which determines them, rather than after the key. */
    int namedAfterOtherId() {
        Evidence evidence = home.evidence();
        return ColumnSet.union(varying().within(evidence.withKnownClosure()).stream()
                        .filter(column -> isNamedAsId(column) || home.fineness(column) < NEARLY_ALL)
                        .mapToObj(id -> evidence.names()
                                .namesakes(id)
                                .within(varying())
                                .within(evidence.closure(ColumnSet.of(id)))
                                .filter(column -> fit(evidence.name(column), ColumnSet.of(id))
                                        > fit(evidence.name(column), home.key()))))
                .size();
    }

    private ColumnSet identifiers() {
        return varying().filter(this::isNamedAsId);
    }

    private boolean isNamedAsId(int column) {
        return home.evidence().name(column).role() == NameRole.IDENTIFIER;
    }

    double keyChance() {
        return Scales.mean(home.evidence().varying(home.key()), home.likeness()::chance);
    }

    /** The measure for a key of one column; 0 for a combination. */
    double ofSingleKey(ToDoubleFunction<ColumnTraits> measure) {
        return home.key().size() == 1
                ? measure.applyAsDouble(home.evidence().traits(home.key().first()))
                : 0;
    }

    double shareOfColumns(Predicate<ColumnTraits> test) {
        return Scales.share(varying(), column -> test.test(home.evidence().traits(column)));
    }

    /** The columns that tell the table's rows apart as well as its key does. */
    ColumnSet equivalents() {
        return columns.filter(column -> home.fineness(column) == 1);
    }
}
