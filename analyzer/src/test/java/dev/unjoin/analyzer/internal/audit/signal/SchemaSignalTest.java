package dev.unjoin.analyzer.internal.audit.signal;

import dev.unjoin.analyzer.internal.audit.LinkInSchema;
import dev.unjoin.analyzer.internal.audit.SchemaLinks;
import dev.unjoin.analyzer.internal.score.Contrast;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SchemaSignalTest {
    @ParameterizedTest
    @EnumSource(value = SchemaSignal.class, names = "LINK", mode = EnumSource.Mode.EXCLUDE)
    void tellsCandidatesApart(SchemaSignal signal) {
        Contrast<LinkInSchema> contrast = switch (signal) {
            case LINK -> throw new AssertionError();

            case MERIT ->
                new Contrast<>(
                        new LinkInSchema(TestSchema.link("orders.user_id", "users.id"), 3, others()),
                        link("orders.user_id", "users.id"));
            case KEY_IS_PRIMARY, KEY_IN_USE, KEY_TAKEN ->
                new Contrast<>(
                        link("orders.created_by", "users.id"), link("orders.created_by", "user_profile.user_id"));
            case KEY_REFERS_ON ->
                new Contrast<>(link("orders.user_id", "user_profile.user_id"), link("orders.user_id", "users.id"));
            case KEY_UNCLAIMED ->
                new Contrast<>(link("orders.league_id", "order_status.id"), link("orders.league_id", "users.id"));
            case IS_REFERRED_TO ->
                new Contrast<>(link("users.id", "orders.order_id"), link("orders.user_id", "users.id"));
        };

        contrast.isShownBy(signal);
    }

    private static LinkInSchema link(String column, String key) {
        return new LinkInSchema(TestSchema.link(column, key), 0, others());
    }

    private static SchemaLinks others() {
        SchemaLinks others = new SchemaLinks();
        Stream.of("users.id", "order_status.id").forEach(key -> others.addPrimaryKey(TestSchema.column(key), 1));
        Stream.of("orders.user_id", "user_profile.user_id")
                .forEach(column -> others.addLink(TestSchema.column(column), TestSchema.column("users.id"), 1));
        return others;
    }
}
