package dev.unjoin.analyzer.internal.signal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.unjoin.analyzer.internal.score.Contrast;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The four groups of signals that place a column. */
class ColumnSignalsTest {
    private static final TestTable.Choices SALES = Sales.IN_ORDER;
    private static final Placement NAME = SALES.place("customer_name", "customer_id");

    @ParameterizedTest
    @EnumSource
    void valuesTellPlacesApart(PlacementSignal signal) {
        Contrast<Placement> contrast = switch (signal) {
            case IN_ROW -> new Contrast<>(SALES.place("customer_name", ""), NAME);
            case SMALL_TABLE, IDENTIFIES -> new Contrast<>(NAME, SALES.place("customer_name", ""));
            case LITTLE_EVIDENCE, ONE_TO_ONE ->
                new Contrast<>(SALES.place("passport_office", "passport_id", "customer_id"), NAME);
            case STRAY_CONSTANT ->
                new Contrast<>(SALES.place("currency", "product_id"), SALES.place("product_unit", "product_id"));
            case NULL_WITH_KEY ->
                new Contrast<>(SALES.place("promo_name", "promo_id"), SALES.place("promo_channel", "promo_id"));
            case VALUE_WITHOUT_KEY ->
                new Contrast<>(SALES.place("promo_channel", "promo_id"), SALES.place("promo_name", "promo_id"));
        };

        contrast.isShownBy(signal);
    }

    @ParameterizedTest
    @EnumSource
    void namesAndOrderTellPlacesApart(NamingSignal signal) {
        Contrast<Placement> contrast = switch (signal) {
            case STARTS_LIKE_KEY, WORDS_NAMING -> new Contrast<>(NAME, SALES.place("customer_name", "passport_id"));
            case NAMES_OTHER_KEY ->
                new Contrast<>(SALES.place("maker_name", "product_id"), SALES.place("maker_name", "maker_id"));
            case CLOSE_FAMILY_OUTSIDE, FAMILY_BROKEN, QUALIFIED_TWIN, BEFORE_KEY ->
                new Contrast<>(SALES.place("billing_city", "customer_id"), NAME);
            case CLOSE_FAMILY_IDENTIFIES ->
                new Contrast<>(SALES.place("customer_city", "customer_id"), SALES.place("customer_city", ""));
            case ENDING_IDENTIFIES ->
                new Contrast<>(SALES.place("billing_city", "customer_id"), SALES.place("billing_city", ""));
            case UNLIKE_PREFIXED -> new Contrast<>(SALES.place("segment", "customer_id"), NAME);
            case ISOLATED, FAR_FROM_KEY ->
                new Contrast<>(SALES.place("currency", "product_id"), SALES.place("product_unit", "product_id"));
            case RUN_IDENTIFIES ->
                new Contrast<>(SALES.place("product_unit", "product_id"), SALES.place("currency", "product_id"));
        };

        contrast.isShownBy(signal);
    }

    @ParameterizedTest
    @EnumSource
    void aTableThatIsPassedOverCounts(RedundancySignal signal) {
        Contrast<Placement> contrast = switch (signal) {
            case GOOD_EVIDENCE ->
                new Contrast<>(
                        SALES.place("country", "customer_city", "customer_id"),
                        SALES.place("passport_office", "passport_id", "customer_id"));
            case OVERWHELMING_EVIDENCE -> new Contrast<>(NAME, SALES.place("country", "customer_city", "customer_id"));
            case SNAPSHOT ->
                new Contrast<>(SALES.place("billing_city", "customer_id"), SALES.place("customer_city", "customer_id"));
        };

        contrast.isShownBy(signal);
    }

    @Test
    void neighboursCountMoreWhereTheOrderMeansSomething() {
        assertThat(NeighborSignal.ADJACENT.of(Sales.ALPHABETICAL.pair("maker_name")))
                .isEqualTo(1);
        new Contrast<>(SALES.pair("maker_name"), Sales.ALPHABETICAL.pair("maker_name"))
                .isShownBy(NeighborSignal.IN_ORDER);
        new Contrast<>(Sales.ALPHABETICAL.pair("week2"), Sales.ALPHABETICAL.pair("maker_name"))
                .isShownBy(NeighborSignal.TWIN);
    }
}
