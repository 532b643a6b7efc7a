package dev.unjoin.analyzer.internal.audit.signal;

import dev.unjoin.analyzer.internal.audit.KeyCandidate;
import dev.unjoin.analyzer.internal.score.Contrast;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class PrimaryKeySignalTest {
    @ParameterizedTest
    @EnumSource(value = PrimaryKeySignal.class, names = "KEY", mode = EnumSource.Mode.EXCLUDE)
    void tellsCandidatesApart(PrimaryKeySignal signal) {
        Contrast<KeyCandidate> contrast = switch (signal) {
            case KEY -> throw new AssertionError();

            case IDENTITY -> keys("orders.order_id", "user_profile.user_id");
            case KEY_LIKE, STARTS_TABLE, COUNTER -> keys("users.id", "users.name");
            case NAMED_DETAIL -> keys("airports.comment", "airports.faa");
            case NAMED_POSITION -> keys("order_line.order_id,line_no", "order_line.order_id,product_id");
            case SKIPS_COLUMNS, LONG_TEXT -> keys("users.name", "users.id");
            case WHOLE_ROW, PARTS, JUNCTION -> keys("order_product.order_id,product_id", "order_product.order_id");
            case USUAL_SCOPE -> keys("moves.zone_no,id", "moves.id");
            case SPARE_ATTRIBUTE ->
                new Contrast<>(
                        new KeyCandidate(
                                TestSchema.SCHEMA,
                                TestSchema.columns("users.id,name"),
                                TestSchema.columns("users.name")),
                        key("users.id"));
            case EXTENDS_IDENTITY -> keys("orders.order_id,user_id", "order_product.order_id,product_id");
            case CONTINUOUS -> keys("user_profile.rating", "user_profile.user_id");
        };

        contrast.isShownBy(signal);
    }

    private static Contrast<KeyCandidate> keys(String with, String without) {
        return new Contrast<>(key(with), key(without));
    }

    private static KeyCandidate key(String columns) {
        return new KeyCandidate(TestSchema.SCHEMA, TestSchema.columns(columns), List.of());
    }
}
