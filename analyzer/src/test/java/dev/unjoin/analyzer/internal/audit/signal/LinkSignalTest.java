package dev.unjoin.analyzer.internal.audit.signal;

import dev.unjoin.analyzer.internal.audit.Inclusion;
import dev.unjoin.analyzer.internal.audit.LinkCandidate;
import dev.unjoin.analyzer.internal.score.Contrast;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class LinkSignalTest {
    @ParameterizedTest
    @EnumSource(value = LinkSignal.class, names = "LINK", mode = EnumSource.Mode.EXCLUDE)
    void tellsCandidatesApart(LinkSignal signal) {
        Contrast<LinkCandidate> contrast = switch (signal) {
            case LINK -> throw new AssertionError();

            case TABLE_NAME, COVERAGE, SPANS_RANGE -> toUsers("orders.user_id", "orders.billing_user_id");
            case ENDS_AS_TABLE -> toUsers("orders.billing_user_id", "orders.league_id");
            case KEY_NAME ->
                links("orders.product_id", "products.product_id", "orders.league_id", "products.product_id");
            case OWN_LOOKUP -> links("orders.status_id", "order_status.id", "orders.league_id", "order_status.id");
            case PERSON_ROLE -> toUsers("orders.created_by", "orders.league_id");
            case RELATIVE, WITHIN_TABLE -> toUsers("users.parent_id", "orders.user_id");
            case NAMES_OTHER_TABLE -> links("orders.user_id", "user_profile.user_id", "orders.user_id", "users.id");
            case NAMES_STRANGER -> toUsers("orders.league_id", "orders.user_id");
            case NAMES_OWN_TABLE, COUNTER -> toUsers("order_status.id", "user_profile.user_id");
            case TABLE_EXTENDS, UNIQUE -> toUsers("user_profile.user_id", "orders.user_id");
            case NAMED_IDENTIFIER, EARLY_COLUMN -> toUsers("orders.user_id", "orders.users");
            case NAMED_ATTRIBUTE -> links("orders.city_name", "grades.label", "orders.origin", "airports.faa");
            case NAMED_POSITION -> toUsers("orders.sort_order", "orders.league_id");
            case NAMED_COUNT -> toUsers("orders.users", "orders.user_id");
            case SMALL_NUMBERS -> links("orders.league_id", "users.id", "orders.product_id", "products.product_id");
            case ROOTLESS, RENUMBERING -> links("products.shelf", "products.product_id", "users.parent_id", "users.id");
            case MAIN_KEY -> links("orders.origin", "airports.faa", "orders.origin", "airports.comment");
            case KEY_BY_LUCK -> links("orders.city_name", "grades.label", "orders.status_id", "order_status.id");
            case KEY_IS_BORROWED -> links("orders.user_id", "user_profile.user_id", "orders.user_id", "users.id");
            case FEW_OF_MANY -> links("orders.product_id", "products.product_id", "orders.user_id", "users.id");
            case AVOIDS_GAPS -> links("order_line.product_id", "products.product_id", "orders.user_id", "users.id");
            case RARE_VALUES -> links("orders.origin", "airports.faa", "orders.user_id", "users.id");
            case ORPHANS, MANY_ORPHANS -> {
                LinkCandidate whole = TestSchema.link("orders.user_id", "users.id");
                yield new Contrast<>(whole.with(new Inclusion(900, 50, 20, 10, 50, 50)), whole);
            }
        };

        contrast.isShownBy(signal);
    }

    private static Contrast<LinkCandidate> toUsers(String with, String without) {
        return links(with, "users.id", without, "users.id");
    }

    private static Contrast<LinkCandidate> links(String with, String itsKey, String without, String otherKey) {
        return new Contrast<>(TestSchema.link(with, itsKey), TestSchema.link(without, otherKey));
    }
}
