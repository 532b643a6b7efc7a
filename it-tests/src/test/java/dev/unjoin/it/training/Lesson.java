package dev.unjoin.it.training;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** A set or a variant of one, and how much it counts in the fit. */
record Lesson(FlatSet set, double weight) {
    private static final int INVENTED_SETS = 200;

    /** All the invented sets together count as much as this many databases shown once. */
    private static final double INVENTED_WEIGHT = 8;

    /** Each database weighs the same, however many sets it has. */
    static List<Lesson> of(List<FlatSet> sets, long seed) {
        List<Lesson> lessons = new ArrayList<>();
        FlatSet.byDatabase(sets).forEach((database, own) -> {
            Random random = new Random(seed + database.hashCode());
            for (Variant variant : Variant.values()) {
                List<FlatSet> shuffled = new ArrayList<>(own);
                Collections.shuffle(shuffled, random);
                List<FlatSet> shown = shuffled.stream()
                        .flatMap(set -> variant.of(set, random).stream())
                        .limit(variant.mostSets())
                        .toList();
                shown.forEach(set -> lessons.add(new Lesson(set, variant.weight() / shown.size())));
            }
        });
        for (int index = 0; index < INVENTED_SETS; index++) {
            Variant variant = index % 4 == 0 ? Variant.BLIND : index % 10 == 1 ? Variant.NO_SAMPLE : Variant.AS_GIVEN;
            FlatSet set = variant.of(InventedSet.of(seed * 1000 + index), new Random(index))
                    .orElseThrow();
            lessons.add(new Lesson(set, INVENTED_WEIGHT / INVENTED_SETS));
        }
        return lessons;
    }
}
