package dev.unjoin.analyzer.internal.signal;

import dev.unjoin.analyzer.internal.score.Contrast;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class KeyChoiceSignalTest {
    @ParameterizedTest
    @EnumSource
    void tellsEquivalentColumnsApart(KeyChoiceSignal signal) {
        Contrast<KeyChoice> contrast = switch (signal) {
            case IDENTIFIER, WHOLE_NUMBER, STARTS_AT_ONE, SHORTEST, FIRST -> keys("customer_id", "customer_code");
            case CODE, SHORT_CODE, FIXED_LENGTH -> keys("customer_code", "customer_name");
            case LABEL, WORDS, LONG_VALUES -> keys("customer_name", "customer_id");
            case DESCRIBES, HANDLE -> keys("customer_email", "customer_name");
            case PLAIN_NUMBER, SCATTERED_NUMBERS -> keys("customer_balance", "passport_id");
            case NAMESAKES -> keys("customer_id", "customer_email");
            case NAMESAKES_ELSEWHERE -> keys("shop_id", "maker_id");
            case NAMED_FROM_ABOVE -> keys("billing_city", "maker_id");
            case NAMED_AFTER_RIVAL, LONG_NAME -> keys("customer_email", "customer_id");
            case OWNS_LABEL -> keys("customer_id", "passport_id");
            case ORDINAL -> keys("week1", "product_id");
            case QUANTITY -> keys("sold_at", "sale_date");
            case DENSE -> keys("customer_id", "customer_balance");
            case SORTED -> keys("sale_id", "token");
            case BEST_SORTED -> keys("sale_id", "checksum");
            case REFERS_ELSEWHERE -> keys("best_order", "product_name");
            case NULLABLE -> keys("promo_id", "product_id");
            case FIRST_IN_ORDER ->
                new Contrast<>(Sales.IN_ORDER.keyChoice("maker_id"), Sales.ALPHABETICAL.keyChoice("maker_id"));
        };

        contrast.isShownBy(signal);
    }

    private static Contrast<KeyChoice> keys(String with, String without) {
        return new Contrast<>(Sales.IN_ORDER.keyChoice(with), Sales.IN_ORDER.keyChoice(without));
    }
}
