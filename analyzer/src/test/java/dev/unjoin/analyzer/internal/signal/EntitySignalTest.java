package dev.unjoin.analyzer.internal.signal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.unjoin.analyzer.internal.score.Contrast;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class EntitySignalTest {
    private static final TestTable.Choices SALES = Sales.IN_ORDER;
    private static final Entity CUSTOMER =
            SALES.entity("customer_id", "customer_name customer_email customer_balance customer_zip customer_city");
    private static final Entity PASSPORT = SALES.entity("customer_id", "passport_id", "passport_office passport_city");
    private static final Entity STOCK = SALES.entity("product_id shop_id", "shelf");
    private static final Entity CITY = SALES.entity("customer_id", "customer_city", "country");
    private static final Entity PROMOTION = SALES.entity("promo_id", "promo_name");
    private static final Entity BY_ZIP = SALES.entity("customer_id", "customer_zip", "customer_name");
    private static final Entity BY_NAME =
            SALES.entity("customer_id", "customer_name", "segment country passport_office passport_city");

    @ParameterizedTest
    @EnumSource(value = EntitySignal.class, names = "TABLE", mode = EnumSource.Mode.EXCLUDE)
    void tellsTablesApart(EntitySignal signal) {
        Contrast<Entity> contrast = switch (signal) {
            case TABLE -> throw new AssertionError();
            case BETTER_KEY, UNUSUAL_KEY, POOR_KEY, KEY_MEASURE ->
                againstCustomer(SALES.entity("customer_balance", "customer_id customer_name"));
            case KEY_IDENTIFIER, HAS_FINE_COLUMN, SAVES_VALUES -> new Contrast<>(CUSTOMER, CITY);
            case KEY_TIME, ONLY_COPIES -> againstCustomer(SALES.entity("sold_at", "sale_date"));
            case KEY_SKEWED -> againstCustomer(SALES.entity("visitors", "currency"));
            case KEY_PLACE -> againstCustomer(CITY);
            case KEY_MOSTLY_NULL, OPTIONAL -> againstCustomer(PROMOTION);
            case NO_EVIDENCE, HARDLY_REPEATS, NAMED_ENTITY -> againstCustomer(PASSPORT);
            case WIDE_EVIDENCE, SAVES_ROWS, IDENTIFIER_EVIDENCE, PLAIN_ENTITY, OWN_PREFIX ->
                new Contrast<>(CUSTOMER, PASSPORT);
            case TAKES_ALL, STORES_MORE, UNNAMED_ONE_TO_ONE, SECOND_KEY -> new Contrast<>(BY_NAME, PASSPORT);
            case CODE_AND_LABEL -> new Contrast<>(CUSTOMER, BY_ZIP);
            case SPLITS_FAMILY -> againstCustomer(SALES.entity("customer_id", "billing_city"));
            case ONLY_REFERENCES -> againstCustomer(SALES.entity("product_id", "maker_id"));
            case SCATTERED -> againstCustomer(SALES.entity("product_id", "best_order product_unit shop_id"));
            case BEFORE_KEY -> againstCustomer(SALES.entity("passport_id", "segment"));
            case COMBINATION, FIRM_COMBINATION -> againstCustomer(STOCK);
            case PARTS_TOGETHER -> new Contrast<>(SALES.entity("week2 week3", "currency"), STOCK);
            case LUCKY_PART -> new Contrast<>(SALES.entity("customer_zip token", "customer_name"), STOCK);
            case NEEDLESS_COMBINATION ->
                new Contrast<>(SALES.entity("customer_zip segment passport_city", "customer_id"), STOCK);
            case COARSE_PART ->
                new Contrast<>(SALES.entity("maker_id product_colour shop_id", "product_id shelf"), STOCK);
            case NESTED_COMBINATION ->
                new Contrast<>(SALES.entity("customer_id", "segment country", "currency"), STOCK);
            case FINER_KEY -> againstCustomer(SALES.entity("customer_zip", "currency"));
            case HOLDS_OWN_ID -> againstCustomer(SALES.entity("order_no", "order_id"));
            case HIDES_ENTITY -> againstCustomer(SALES.entity("customer_id", "passport_id passport_office"));
            case NAMESAKES -> againstCustomer(SALES.entity("product_id", "product_colour"));
            case FLAG_KEY -> againstCustomer(SALES.entity("wrapping", "gift"));

            case KEY_IN_SERIES -> againstCustomer(SALES.entity("week1", "week2"));
            case SCOPED_KEY -> new Contrast<>(SALES.entity("model maker_id", "product_colour product_name"), STOCK);
        };

        contrast.isShownBy(signal);
    }

    @Test
    void everyTableStartsFromTheBaseline() {
        assertThat(EntitySignal.TABLE.of(PASSPORT)).isEqualTo(1);
    }

    private static Contrast<Entity> againstCustomer(Entity entity) {
        return new Contrast<>(entity, CUSTOMER);
    }
}
