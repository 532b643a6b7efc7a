package dev.unjoin.analyzer.internal.audit.signal;

import dev.unjoin.analyzer.internal.audit.CompositeCandidate;
import dev.unjoin.analyzer.internal.audit.Inclusion;
import dev.unjoin.analyzer.internal.audit.NamedColumn;
import dev.unjoin.analyzer.internal.score.Contrast;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CompositeSignalTest {
    private static final String SHELVES = "shelves.zone_no,id";
    private static final String ORDER_PRODUCT = "order_product.order_id,product_id";

    @ParameterizedTest
    @EnumSource(value = CompositeSignal.class, names = "LINK", mode = EnumSource.Mode.EXCLUDE)
    void tellsCandidatesApart(CompositeSignal signal) {
        Contrast<CompositeCandidate> contrast = switch (signal) {
            case LINK -> throw new AssertionError();

            case EXPLAINED -> toShelves("moves.zone_no,shelf_id", "moves.zone_no,to_zone_no");
            case TABLE_NAME -> toShelves("moves.zone_no,shelf_id", "moves.zone_no,id");
            case SHORT_NAME -> toShelves("moves.zone_no,shlf_id", "moves.zone_no,bay_id");
            case PART_OF_ROLE -> toShelves("moves.zone_no,to_id", "moves.to_zone_no,to_id");
            case ADJACENT -> toShelves("moves.to_zone_no,to_id", "moves.zone_no,to_id");
            case TABLE_EXTENDS -> toShelves("shelves_history.zone_no,shelf_id", "moves.zone_no,shelf_id");
            case GENERIC_NAMES -> toShelves("moves.zone_no,id", "moves.zone_no,shelf_id");
            case JUNCTION ->
                new Contrast<>(
                        link("returns.order_id,product_id", ORDER_PRODUCT), link("moves.zone_no,shelf_id", SHELVES));
            case SIBLING_JUNCTION ->
                new Contrast<>(
                        link("order_line.order_id,product_id", ORDER_PRODUCT),
                        link("returns.order_id,product_id", ORDER_PRODUCT));
            case INHERITED ->
                new Contrast<>(
                        link("order_line.user_id,product_id", "user_product.user_id,product_id"),
                        link("moves.zone_no,shelf_id", SHELVES));
            case SAME_KEYS -> counts(new Inclusion(60, 60, 0, 0, 60, 0));
            case FEW_OF_MANY -> counts(new Inclusion(60, 1, 0, 0, 60, 0));
            case ORPHANS, MANY_ORPHANS -> counts(new Inclusion(60, 30, 9, 9, 60, 0));
        };

        contrast.isShownBy(signal);
    }

    private static Contrast<CompositeCandidate> counts(Inclusion counts) {
        CompositeCandidate link = link("moves.to_zone_no,to_id", SHELVES);
        return new Contrast<>(link.with(counts), link);
    }

    private static Contrast<CompositeCandidate> toShelves(String with, String without) {
        return new Contrast<>(link(with, SHELVES), link(without, SHELVES));
    }

    /** A column refers to the table that it is named after. */
    private static CompositeCandidate link(String columns, String key) {
        Map<String, String> keys =
                Map.of("order_id", "orders.order_id", "product_id", "products.product_id", "user_id", "users.id");
        Map<NamedColumn, NamedColumn> parents = TestSchema.SCHEMA
                .columns()
                .filter(column -> keys.containsKey(column.name()) && !column.isIdentity())
                .collect(Collectors.toMap(
                        Function.identity(),
                        column -> TestSchema.column(Objects.requireNonNull(keys.get(column.name())))));
        return CompositeCandidate.of(TestSchema.SCHEMA, TestSchema.columns(columns), TestSchema.columns(key), parents);
    }
}
