package dev.unjoin.analyzer.internal.design;

import dev.unjoin.analyzer.internal.relation.ColumnSet;
import dev.unjoin.analyzer.internal.signal.Entity;
import dev.unjoin.analyzer.internal.signal.Home;
import dev.unjoin.analyzer.internal.signal.Placement;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** A possible table with its scores remembered, since a search meets the same table in most designs. */
final class ScoredHome {
    private final Home home;
    private final DesignModel model;
    private final int[] columns;
    private final double[] placements;
    private final double[] namings;
    private final double[] redundancies;
    private final double[] bits;
    private final Map<ColumnSet, Double> entities = new HashMap<>();

    /** {@code sibling} is the same table under another parent, whose names fit just as well. */
    ScoredHome(Home home, DesignModel model, Optional<ScoredHome> sibling) {
        this.home = home;
        this.model = model;
        this.columns = home.closure().without(home.key()).stream().toArray();
        this.placements = score(model.placement()::score);
        this.namings = sibling.map(other -> other.namings).orElseGet(() -> score(model.naming()::score));
        this.redundancies = score(model.redundancy()::score);
        this.bits = score(placement -> home.bits(placement.column()));
    }

    private double[] score(ToDoubleFunction<Placement> score) {
        return Arrays.stream(columns)
                .mapToDouble(column -> score.applyAsDouble(new Placement(home, column)))
                .toArray();
    }

    Home home() {
        return home;
    }

    double placementScore(int column) {
        int index = Arrays.binarySearch(columns, column);
        return placements[index] + namings[index];
    }

    double redundancyScore(int column) {
        return redundancies[Arrays.binarySearch(columns, column)];
    }

    double bits(int column) {
        return bits[Arrays.binarySearch(columns, column)];
    }

    double entityScore(ColumnSet own) {
        return entities.computeIfAbsent(own, unseen -> model.entity().score(new Entity(home, own)));
    }
}
