package dev.unjoin.analyzer.internal.advice;

import dev.unjoin.analyzer.internal.design.Design;
import dev.unjoin.analyzer.internal.design.Designer;
import dev.unjoin.analyzer.internal.evidence.Evidence;
import dev.unjoin.analyzer.internal.relation.ColumnSet;
import dev.unjoin.analyzer.internal.relation.Decomposition;
import dev.unjoin.analyzer.internal.relation.RelationSchema;
import java.util.ArrayList;
import java.util.List;

/** Finds the well-supported dependencies that a design leaves in place. */
public final class FurtherOptions {
    /** Bits of evidence for a dependency to be no coincidence. Far more combinations than columns are tried. */
    private static final double WELL_SUPPORTED = 20;

    private static final double WELL_SUPPORTED_COMBINATION = 60;

    /** A split that keeps more than this share of the rows is not worth a mention. */
    private static final double MOST_ROWS_KEPT = 0.85;

    private static final double MOST_ROWS_KEPT_BY_COMBINATION = 0.5;

    private FurtherOptions() {}

    /** Those whose determinants look most like keys first. No column is offered twice. */
    public static List<RelationSchema> of(Designer designer, Design design) {
        Evidence evidence = design.home(0).evidence();
        Decomposition tables = design.decomposition();
        List<RelationSchema> options = new ArrayList<>();
        ColumnSet offered = ColumnSet.EMPTY;
        for (ColumnSet key : designer.candidates()) {
            for (int table = 0; table < design.size(); table++) {
                RelationSchema part = tables.parts().get(table);
                ColumnSet grain = tables.grain(table);
                boolean single = key.size() == 1;
                if (!part.all().containsAll(key)
                        || key.any(column -> evidence.traits(column).isMeasure())) {
                    continue;
                }
                ColumnSet inside = evidence.varying(
                        evidence.closure(key).within(part.columns()).without(key));
                if (offered.containsAll(inside)
                        || evidence.rowShare(grain, key) > (single ? MOST_ROWS_KEPT : MOST_ROWS_KEPT_BY_COMBINATION)) {
                    continue;
                }
                ColumnSet firm = evidence.exactlyDetermined(key, inside)
                        .filter(column -> !key.any(same -> evidence.traits(same).isCopyOf(evidence.traits(column)))
                                && evidence.bitsBeyondParts(grain, key, column)
                                        >= (single ? WELL_SUPPORTED : WELL_SUPPORTED_COMBINATION));
                if (!offered.containsAll(firm)) {
                    options.add(new RelationSchema(key, firm));
                    offered = offered.with(firm)
                            .with(key.filter(
                                    column -> firm.any(other -> evidence.values(other) == evidence.values(column))));
                }
            }
        }
        return options;
    }
}
