package dev.unjoin.analyzer.internal.names;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** The words that column names commonly use, in English with a few habits of other languages. */
final class Vocabulary {
    static final Set<String> IDENTIFIERS = words("id key sk pk fk uuid guid oid");
    static final Set<String> CODES = words("code cd cod codigo no nr num number nbr numero nummer ref sku isbn");
    static final Set<String> LABELS = words("name nm title label nom nome nombre");
    static final Set<String> DETAILS = words("zip zipcode postal postalcode postcode plz phone telephone tel fax mobile"
            + " address addr street email mail url comment comments description desc note notes remarks status flag");
    static final Set<String> PERIODS = words("year yr quarter qtr month week day hour season period");
    static final Set<String> MOMENTS = words("date dt time timestamp datetime ts minute created updated modified");
    static final Set<String> ENDS = words("to end until thru expiry");
    static final Set<String> MEASURES = words("price amount amt cost total sum qty quantity count cnt rate ratio pct"
            + " percent discount tax fee balance salary revenue profit weight height width length size duration delay"
            + " distance age score avg mean min max value lat latitude lon lng longitude");

    /** Endings that mark an identifier even without a separator, as in {@code CUSTOMERID}. */
    static final List<String> GLUED_ENDINGS = List.of("uuid", "guid", "key", "id", "number", "num", "code", "name");
    /** Words that only happen to end like one. */
    static final Pattern NOT_GLUED = Pattern.compile(
            ".*(paid|valid|humid|void|grid|liquid|acid|rapid|solid|fluid|hybrid"
                    + "|lipid|pyramid|android|covid|madrid|thyroid|opioid|monkey|turkey|hockey|jockey|whiskey|platinum|aluminum)");

    static final Map<String, String> ABBREVIATIONS = Map.ofEntries(
            Map.entry("acct", "account"),
            Map.entry("addr", "address"),
            Map.entry("cat", "category"),
            Map.entry("cust", "customer"),
            Map.entry("dept", "department"),
            Map.entry("dest", "destination"),
            Map.entry("emp", "employee"),
            Map.entry("loc", "location"),
            Map.entry("mgr", "manager"),
            Map.entry("ord", "order"),
            Map.entry("org", "organization"),
            Map.entry("prod", "product"),
            Map.entry("promo", "promotion"),
            Map.entry("supp", "supplier"),
            Map.entry("txn", "transaction"));

    private Vocabulary() {}

    private static Set<String> words(String text) {
        return Set.of(text.split(" ", -1));
    }
}
