package dev.unjoin.analyzer.internal.names;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The words that column names commonly use, in English with a few habits of other languages. */
final class Vocabulary {
    static final Set<String> IDENTIFIERS = words("id key sk pk fk uuid guid oid");
    static final Set<String> CODES = words("code cd cod codigo no nr num number nbr numero nummer ref"
            + " sku isbn issn upc ean gtin asin vin nsn fips iata icao naics isin cusip iban npi ssn imei");
    static final Set<String> LABELS = words("name nm title label nom nome nombre identifier slug");
    private static final String POSTAL = "zip zipcode postal postalcode postcode plz";
    static final Set<String> POSTAL_CODES = words(POSTAL);
    static final Set<String> DETAILS = words(POSTAL + " phone telephone tel fax mobile extension"
            + " address addr street email mail url link website comment comments description desc descr note notes"
            + " remarks status flag");
    static final Set<String> HANDLES = words("email login username handle slug identifier");
    static final Set<String> PERIODS = words("year yr quarter qtr month week day hour season period");
    static final Set<String> MOMENTS = words("date dt time timestamp datetime ts minute created updated modified");
    static final Set<String> ENDS = words("to end until thru expiry");
    static final Set<String> MEASURES = words(
            "price amount amt cost total sum qty quantity count cnt rate ratio pct"
                    + " percent discount tax fee balance salary revenue profit weight height width length size duration delay"
                    + " distance age score avg mean min max value lat latitude lon lng longitude coordinate coordinates population area");

    /** Parts of an address, which determine each other in most tables and are seldom meant as entities. */
    static final Set<String> PLACES = words("city town state province county district region country borough");

    /** Words that sort things into kinds. */
    static final Set<String> KINDS = words("type kind category subcategory class group level");

    /** Words that say what kind of key or name a column is, and not of what. */
    static final Set<String> FILLERS = words(
            "unique primary row record serial natural internal external iso alpha handle first last middle full short long given");

    /** By noun, the attributes that hardly anything else has. */
    static final List<Map.Entry<String, Set<String>>> TELLTALES = List.of(
            Map.entry("book", words("isbn")),
            Map.entry("vehicle", words("vin")),
            Map.entry("account", words("iban")),
            Map.entry("product", words("sku upc ean gtin asin brand manufacturer vendor")),
            Map.entry("item", words("nsn")),
            Map.entry("person", words("ssn surname birthday birthdate")));

    /** Last words that point at something without naming a key: {@code reports_to}, {@code ship_via}. */
    static final Set<String> POINTERS = words("to via of");

    /** Words that stand in for a name, as in {@code col7}. */
    static final Set<String> PLACEHOLDERS = words("col column field fld attr var");

    /** Words that say what kind of table it is, and not of what. */
    static final Set<String> TABLE_WORDS = words("tbl tb table dim dimension fact ref lookup lkp master stg raw");

    /** Numbered, these are the lines, levels or spellings of one value. */
    static final Set<String> PARTS =
            words("address addr adresse street line level lvl tier admin adm iso alpha name" + " surname sha ipv pm");

    /** Roles that places take. */
    static final Set<String> PLACE_ROLES =
            words("origin orig destination dest departure dep depart arrival arr pickup dropoff pu do");

    /** Roles that people take. */
    static final Set<String> PERSON_ROLES =
            words("reporter assignee creator author owner reviewer approver requester editor manager"
                    + " employee created updated modified assigned approved father mother");

    /** Each set names the roles of one kind of thing. */
    static final List<Set<String>> OPPOSITE_ROLES = Stream.concat(
                    Stream.of(PLACE_ROLES, PERSON_ROLES),
                    Stream.of(
                                    "from to src source dst dest destination target origin",
                                    "start end",
                                    "home away visitor",
                                    "bill billing ship shipping sold mailing delivery",
                                    "sender receiver recipient",
                                    "winner loser",
                                    "buyer seller",
                                    "payer payee",
                                    "debit credit",
                                    "parent child",
                                    "primary secondary",
                                    "old new previous current")
                            .map(Vocabulary::words))
            .toList();

    static final Map<String, String> SHORT_PERIODS =
            Map.of("wk", "week", "w", "week", "yr", "year", "y", "year", "fy", "year", "qtr", "quarter", "hr", "hour");

    /** Nouns whose singular cannot be guessed from their plural. */
    static final List<String> IRREGULAR_NOUNS = List.of("person", "child", "man", "woman", "movie", "criterion");

    /** Endings that no common word has by accident, as in {@code CUSTOMERNAME}. */
    static final List<String> GLUED_ENDINGS = List.of("uuid", "guid", "number", "code", "name");

    /** Endings that mark a key in {@code CUSTOMERID}, and nothing in {@code medicaid}. */
    static final List<String> DOUBTFUL_ENDINGS = List.of("key", "id", "num", "no");

    /** Words that only happen to end like a key. */
    static final Pattern NOT_GLUED = Pattern.compile(".*([aou]id|valid|humid|grid|acid|rapid|solid|brid|lipid|pyramid"
            + "|covid|madrid|orchid|monkey|donkey|turkey|ockey|whiskey|inum|magnum|no)");

    static final Map<String, String> ABBREVIATIONS = Map.ofEntries(
            Map.entry("acct", "account"),
            Map.entry("addr", "address"),
            Map.entry("cand", "candidate"),
            Map.entry("cust", "customer"),
            Map.entry("dept", "department"),
            Map.entry("dest", "destination"),
            Map.entry("emp", "employee"),
            Map.entry("mgr", "manager"),
            Map.entry("org", "organization"),
            Map.entry("promo", "promotion"),
            Map.entry("supp", "supplier"),
            Map.entry("txn", "transaction"));

    /** These are words of their own too, so they count as short only beside their long form. */
    static final Map<String, String> DOUBTFUL_ABBREVIATIONS =
            Map.of("cat", "category", "loc", "location", "ord", "order", "prod", "product", "inv", "invoice");

    private Vocabulary() {}

    static boolean isKeyWord(String word) {
        return IDENTIFIERS.contains(word) || CODES.contains(word);
    }

    /** Whether the word says what kind of column it is, rather than what the column is about. */
    static boolean isMarker(String word) {
        return isKeyWord(word) || LABELS.contains(word);
    }

    static boolean knows(String word) {
        return isMarker(word)
                || Stream.of(DETAILS, PERIODS, MOMENTS, MEASURES, PLACES, KINDS).anyMatch(set -> set.contains(word));
    }

    private static Set<String> words(String text) {
        return Set.of(text.split(" ", -1));
    }
}
