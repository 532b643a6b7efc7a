package dev.unjoin.analyzer.internal.design;

import dev.unjoin.analyzer.internal.names.NameRole;
import dev.unjoin.analyzer.internal.relation.ColumnSet;
import java.util.List;

/** Decides whether the columns that a key would take justify a table. */
final class EntityJudge {
    private final Evidence evidence;
    private final UserConstraints constraints;
    private final boolean splitAll;

    EntityJudge(Evidence evidence, UserConstraints constraints) {
        this.evidence = evidence;
        this.constraints = constraints;
        this.splitAll = constraints.options().thirdNormalForm();
    }

    boolean isJustified(List<Entity> entities, Entity entity, ColumnSet own) {
        if (own.isEmpty() || constraints.splits().contains(entity.key())) {
            return !own.isEmpty();
        }
        return entity.key().size() > 1
                ? isJustifiedCombination(entities, entity, own)
                : isJustifiedColumn(entities, entity, own);
    }

    private boolean isJustifiedColumn(List<Entity> entities, Entity entity, ColumnSet own) {
        ColumnSet key = entity.key();
        Entity parent = entities.get(entity.parent());
        Traits traits = evidence.traits(key.first());
        if (traits.role() != NameRole.IDENTIFIER && !traits.declared() && isMisspelling(entity)) {
            return false;
        }
        boolean named = isNamed(key, parent, own);
        if (named && traits.role() == NameRole.IDENTIFIER) {
            return true;
        }
        boolean marked = traits.declared()
                || traits.role() == NameRole.IDENTIFIER
                || (named && traits.name().identifies());
        // A second id for the same thing is no attribute.
        ColumnSet telling = own.filter(column -> !evidence.name(column).refersTo(traits.name()));
        double bits = evidence.bits(parent.grain(), key, splitAll ? own : telling);
        if (marked) {
            return bits >= Scoring.SUPPORTED_IDENTIFIER
                    && (splitAll || named || own.size() > 1 || !isSecondReference(key, entities));
        }
        ColumnSet firm = evidence.firm(parent.grain(), key, own)
                .filter(column ->
                        splitAll || evidence.traits(column).nullShare() - traits.nullShare() < Scoring.SPARSE);
        if (bits < Scoring.WELL_SUPPORTED || firm.isEmpty()) {
            return false;
        }
        // Without values to look at, any dependent may be a label.
        ColumnSet labels = evidence.data().requiresScan()
                ? firm
                : firm.filter(column -> evidence.values(column) >= Scoring.NEARLY_AS_FINE * evidence.values(key.first())
                        && Math.abs(evidence.traits(column).meanLength() - traits.meanLength())
                                > traits.meanLength() / 10);
        boolean savesRows = evidence.savesRows(parent.grain(), key);
        return (splitAll && savesRows)
                || ((savesRows || (traits.form() == Form.SERIAL && !labels.isEmpty()))
                        && Scoring.isEntity(
                                traits,
                                traitsOf(firm),
                                traitsOf(labels),
                                named || entities.get(0).key().containsAll(key),
                                entity.parent() > 0));
    }

    /** Whether an attribute is named after the key, and not merely after the entity above. */
    private boolean isNamed(ColumnSet key, Entity parent, ColumnSet own) {
        boolean sameSubject = parent.key().size() == 1
                && evidence.name(parent.key().first())
                        .stem()
                        .containsAll(evidence.name(key.first()).stem());
        return !sameSubject
                && evidence.namedAfter(key, own).stream()
                        .anyMatch(column -> evidence.name(column).role() != NameRole.IDENTIFIER
                                && evidence.traits(column).nullShare() < 1);
    }

    /** {@code paying_customer_id} beside a customer table. */
    private boolean isSecondReference(ColumnSet key, List<Entity> entities) {
        return entities.stream()
                .map(Entity::key)
                .filter(other -> other.size() == 1
                        && !other.equals(key)
                        && !evidence.name(other.first()).stem().isEmpty())
                .anyMatch(other -> evidence.name(key.first()).refersTo(evidence.name(other.first())));
    }

    /** A name or code with a few variant spellings determines the id that it belongs to, but adds nothing to it. */
    private boolean isMisspelling(Entity entity) {
        int key = entity.key().first();
        return entity.closure().stream()
                .anyMatch(other -> evidence.keyScore(other) > evidence.keyScore(key)
                        && evidence.values(other) >= Scoring.NEARLY_AS_FINE * evidence.values(key)
                        && evidence.closure(ColumnSet.of(other))
                                .containsAll(entity.closure().without(key)));
    }

    private boolean isJustifiedCombination(List<Entity> entities, Entity entity, ColumnSet own) {
        ColumnSet key = entity.key();
        ColumnSet grain = entities.get(entity.parent()).grain();
        ColumnSet firm = evidence.firm(grain, key, own);
        boolean marked = key.stream()
                .allMatch(column -> evidence.name(column).identifies()
                        || evidence.traits(column).declared());
        return evidence.repeats(grain, key) >= Scoring.FEWEST_COMBINATION_REPEATS
                && evidence.bits(grain, key, firm) >= Scoring.SUPPORTED_COMBINATION
                && (marked || ((splitAll || firm.size() > 1) && evidence.savesRows(grain, key)));
    }

    private List<Traits> traitsOf(ColumnSet columns) {
        return columns.stream().mapToObj(evidence::traits).toList();
    }
}
