package dev.unjoin.analyzer.internal.design;

import dev.unjoin.analyzer.internal.relation.ColumnSet;
import dev.unjoin.analyzer.internal.relation.Decomposition;
import dev.unjoin.analyzer.internal.relation.RelationSchema;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Gives each column to one of the entities that determine it. The data pulls it down to the smallest; its name and its
 * neighbours settle what the data leaves open. The best choice for all columns at once is found by dynamic programming
 * along the column order.
 */
final class Placement {
    private static final double IMPOSSIBLE = -1e9;
    private static final double WISHED = 100;
    private static final double TIE_BREAK = 0.01;

    private final Evidence evidence;
    private final UserConstraints constraints;
    private final List<Entity> entities;
    private final int columnCount;

    Placement(Evidence evidence, UserConstraints constraints, List<Entity> entities) {
        this.evidence = evidence;
        this.constraints = constraints;
        this.entities = entities;
        this.columnCount = evidence.metadata().columns().size();
    }

    Decomposition decomposition() {
        double[][] byData = IntStream.range(0, columnCount)
                .mapToObj(column -> pulls(column, entity -> false))
                .toArray(double[][]::new);
        double order = orderliness(Arrays.stream(byData)
                .filter(Placement::isSettled)
                .mapToInt(Placement::best)
                .toArray());
        Strangers strangers = new Strangers(evidence, order);
        double[][] scores = IntStream.range(0, columnCount)
                .mapToObj(column -> scores(column, strangers))
                .toArray(double[][]::new);
        int[] homes = bestPath(scores, order >= Scoring.ORDERED ? Scoring.NEIGHBOUR : TIE_BREAK * 2);
        return new Decomposition(IntStream.range(0, entities.size())
                .mapToObj(table -> new RelationSchema(
                        entities.get(table).key(),
                        evidence.metadata()
                                .all()
                                .filter(column -> homes[column] == table)
                                .without(entities.get(table).key())))
                .toList());
    }

    /** For each entity, the levels by which the data draws the column down to it. */
    private double[] pulls(int column, Predicate<Entity> isStranger) {
        double[] pulls = new double[entities.size()];
        boolean[] estranged = new boolean[entities.size()];
        for (int table = 1; table < pulls.length; table++) {
            Entity entity = entities.get(table);
            if (entity.closure().contains(column) && !entity.key().contains(column)) {
                double bits = evidence.values(column) == 1
                        ? 0
                        : evidence.bits(entities.get(entity.parent()).grain(), entity.key(), ColumnSet.of(column));
                estranged[table] = estranged[entity.parent()] || isStranger.test(entity);
                pulls[table] = pulls[entity.parent()] + (estranged[table] ? -Scoring.NEIGHBOUR : Scoring.pull(bits));
            } else {
                pulls[table] = pulls[entity.parent()];
            }
        }
        for (int table = 1; table < pulls.length; table++) {
            pulls[table] = mayHold(table, column) ? pulls[table] : IMPOSSIBLE;
        }
        return pulls;
    }

    /** A column of a key must stay above that key's table, together with the rest of the key. */
    private boolean mayHold(int table, int column) {
        Entity holder = entities.get(table);
        if (!holder.closure().contains(column) || constraints.keep().contains(column)) {
            return false;
        }
        for (int other = 0; other < entities.size(); other++) {
            ColumnSet key = entities.get(other).key();
            if (key.contains(column) && (other <= table || !holder.closure().containsAll(key))) {
                return false;
            }
        }
        return true;
    }

    private double[] scores(int column, Strangers strangers) {
        boolean strict = constraints.options().thirdNormalForm();
        double[] pulls = pulls(
                column,
                entity -> !strict
                        && !constraints.splits().contains(entity.key())
                        && strangers.isStranger(column, entity));
        double strongest = pulls[best(pulls)];
        double[] scores = new double[pulls.length];
        for (int table = 0; table < scores.length; table++) {
            double behind = strongest - pulls[table];
            double data =
                    strict && behind >= 1 ? WISHED * behind : Math.min(behind, Scoring.DATA_VETO + TIE_BREAK * behind);
            scores[table] = pulls[table] == IMPOSSIBLE
                    ? IMPOSSIBLE
                    : nameScore(column, table)
                            + constantScore(column, table)
                            - data
                            + (isWished(column, table) ? WISHED : 0);
        }
        return scores;
    }

    /** Whether the table is, or lies below, a wished split that determines the column. */
    private boolean isWished(int column, int table) {
        return table > 0
                && evidence.values(column) > 1
                && constraints.splits().stream()
                        .anyMatch(key -> evidence.closure(key)
                                .containsAll(entities.get(table).key().with(column)));
    }

    /** With no name to go by, a column that never varies more likely describes three rows than a million. */
    private double constantScore(int column, int table) {
        if (table == 0
                || evidence.values(column) > 1
                || !evidence.name(column).words().isEmpty()) {
            return 0;
        }
        long rows = evidence.data().distinct(entities.get(table).key());
        return rows <= Scoring.TINY_ENTITY ? Scoring.NEIGHBOUR / 3 + Scoring.NEIGHBOUR / rows : 0;
    }

    private double nameScore(int column, int table) {
        ColumnSet key = entities.get(table).key();
        int words = table == 0 && key.size() > 1
                ? 0
                : key.stream()
                        .map(part -> evidence.name(column).wordsInCommon(evidence.name(part)))
                        .max()
                        .orElse(0);
        return words == 0 ? 0 : Scoring.NAME_MATCH + Scoring.NAME_WORD * (words - 1);
    }

    /** Whether the data alone says where a column belongs. It does not for one that hardly varies. */
    private static boolean isSettled(double[] pulls) {
        return best(pulls) > 0 || Arrays.stream(pulls).skip(1).allMatch(pull -> pull == IMPOSSIBLE);
    }

    /** How many standard deviations more often neighbours share a table than they would after a shuffle. */
    private static double orderliness(int[] homes) {
        int pairs = homes.length - 1;
        double chance = Arrays.stream(homes)
                .boxed()
                .collect(Collectors.groupingBy(Function.identity(), Collectors.counting()))
                .values()
                .stream()
                .mapToDouble(size -> (double) size * (size - 1) / homes.length / pairs)
                .sum();
        long together = IntStream.range(0, pairs)
                .filter(column -> homes[column] == homes[column + 1])
                .count();
        return chance > 0 && chance < 1 ? (together - pairs * chance) / Math.sqrt(pairs * chance * (1 - chance)) : 0;
    }

    private int[] bestPath(double[][] scores, double changePrice) {
        double[] totals = scores[0].clone();
        int[][] cameFrom = new int[columnCount][entities.size()];
        for (int column = 1; column < columnCount; column++) {
            double price = changePrice * (evidence.name(column).sharedPrefix(evidence.name(column - 1)) > 0 ? 2 : 1);
            int leader = best(totals);
            double afterChange = totals[leader] - price;
            for (int table = 0; table < totals.length; table++) {
                cameFrom[column][table] = totals[table] >= afterChange ? table : leader;
                totals[table] = Math.max(totals[table], afterChange) + scores[column][table];
            }
        }
        int[] homes = new int[columnCount];
        homes[columnCount - 1] = best(totals);
        for (int column = columnCount - 1; column > 0; column--) {
            homes[column - 1] = cameFrom[column][homes[column]];
        }
        return homes;
    }

    private static int best(double[] scores) {
        int best = 0;
        for (int index = 1; index < scores.length; index++) {
            best = scores[index] > scores[best] ? index : best;
        }
        return best;
    }
}
