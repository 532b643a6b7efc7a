package dev.unjoin.analyzer.internal.signal;

import dev.unjoin.analyzer.internal.score.Contrast;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class RowKeySignalTest {
    private static final TestTable.Choices SALES = Sales.IN_ORDER;

    @ParameterizedTest
    @EnumSource
    void tellsKeysApart(RowKeySignal signal) {
        Contrast<RowKey> contrast = switch (signal) {
            case GENERATED -> keys("", "sale_id");
            case SINGLE -> keys("sale_id", "order_no line");
            case PARTS -> keys("order_no line", "sale_id");
            case KEY_LIKE, LEADING, SORTED -> keys("sale_id", "amount comment");
            case IDENTIFIER -> keys("sale_id", "token");
            case SURROGATE -> keys("token", "checksum");
            case UNIQUE_NUMBER -> keys("checksum", "token");
            case REFERENCES ->
                new Contrast<>(SALES.rowKey("order_no line", "order_no", ""), SALES.rowKey("order_no line"));
            case OTHER_PARTS ->
                new Contrast<>(SALES.rowKey("order_no line"), SALES.rowKey("order_no line", "order_no", ""));
            case BORROWED_PART ->
                new Contrast<>(SALES.rowKey("ticket line", "", "ticket"), SALES.rowKey("ticket line"));
            case HAS_TIME -> keys("comment sale_date", "order_no line");
            case HAS_COUNTER, BY_DESIGN -> keys("order_no line", "amount comment");
            case HAS_SKEWED -> keys("order_no visitors", "order_no line");
            case HAS_MEASURE, HAS_DETAIL, BY_CHANCE -> keys("amount comment", "order_no line");
            case NAMED_PARTS -> keys("order_no product_id", "order_no line");
            case HAS_FLAG -> keys("order_no gift", "order_no line");
            case HAS_SERIES -> keys("order_no week1", "order_no line");
            case HAS_CONSTANT -> keys("order_no line currency", "order_no line");
            case LEADING_IN_ORDER -> new Contrast<>(SALES.rowKey("amount"), Sales.ALPHABETICAL.rowKey("amount"));
        };

        contrast.isShownBy(signal);
    }

    private static Contrast<RowKey> keys(String with, String without) {
        return new Contrast<>(SALES.rowKey(with), SALES.rowKey(without));
    }
}
