package dev.unjoin.analyzer.internal.signal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.unjoin.analyzer.internal.evidence.ColumnTraits;
import dev.unjoin.analyzer.internal.score.Contrast;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class KeySignalTest {
    @ParameterizedTest
    @EnumSource(value = KeySignal.class, names = "COLUMN", mode = EnumSource.Mode.EXCLUDE)
    void tellsColumnsApart(KeySignal signal) {
        Contrast<ColumnTraits> contrast = switch (signal) {
            case COLUMN -> throw new AssertionError();
            case NAMESAKES -> columns("customer_id", "line");
            case NAMED_IDENTIFIER -> columns("customer_id", "order_no");
            case NAMED_CODE -> columns("order_no", "customer_id");
            case NAMED_LABEL -> columns("customer_name", "country");
            case NAMED_DETAIL -> columns("customer_zip", "customer_code");
            case NAMED_PERIOD -> columns("year", "order_no");
            case NAMED_MOMENT, DATE -> columns("sale_date", "year");
            case NAMED_MEASURE, STARTS_AT_ZERO -> columns("quantity", "line");
            case ORDINAL, IN_SERIES -> columns("week2", "year");
            case LONG_NAME -> columns("product_colour", "product_id");
            case WHOLE_NUMBER -> columns("line", "amount");
            case SHORT_CODE, FIXED_LENGTH -> columns("customer_code", "customer_name");
            case FEW_WORDS -> columns("customer_name", "comment");
            case TIMESTAMP -> columns("sold_at", "sale_date");
            case DECIMAL -> columns("amount", "quantity");
            case BOOLEAN -> columns("gift", "wrapping");
            case LONG_VALUES, SPACED -> columns("comment", "customer_code");
            case DENSE -> columns("order_no", "checksum");
            case SKEWED -> columns("visitors", "checksum");
            case STARTS_AT_ONE -> columns("line", "order_no");
            case SORTED, MANY_VALUES -> columns("order_no", "line");
            case NULLABLE, MOSTLY_NULL -> columns("promo_id", "shop_id");
            case CONSTANT -> columns("currency", "gift");
            case FEW_VALUES -> columns("gift", "product_id");
            case UNIQUE -> columns("sale_id", "comment");
            case NEARLY_UNIQUE -> columns("comment", "sale_id");
        };

        contrast.isShownBy(signal);
    }

    @Test
    void everyColumnStartsFromTheBaseline() {
        assertThat(KeySignal.COLUMN.of(Sales.IN_ORDER.column("currency"))).isEqualTo(1);
    }

    private static Contrast<ColumnTraits> columns(String with, String without) {
        return new Contrast<>(Sales.IN_ORDER.column(with), Sales.IN_ORDER.column(without));
    }
}
