package dev.unjoin.it.training;

import dev.unjoin.analyzer.internal.names.Name;
import dev.unjoin.analyzer.internal.names.NameReader;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A random schema with its true keys and references. It shows the fit common patterns that few of the public databases
 * have: keys within a tenant, dependent and junction tables, subtypes, roles, and numbers that only look like references.
 */
public final class InventedSchema {
    private static final List<String> NOUNS = words("account invoice shipment vehicle course lesson clinic ward policy"
            + " claim vendor contract ticket project asset region branch campaign device sensor recipe supplier depot"
            + " route parcel author_profile cost_center price_list work_order tax_zone unit_of_issue bill_of_lading");
    private static final List<String> PEOPLE = words("employee user person staff");
    private static final List<String> PERSON_ROLES =
            words("created_by owner_id approved_by manager_id assignee_id agent");
    private static final List<String> ROLES = words("primary source target billing default last home backup");
    private static final List<String> STRANGERS = words("league tracker batch session origin carrier sponsor external");
    private static final List<String> NUMBERS = words("sort_order position priority status level floor version rating"
            + " attempts seats kind revision_number page_number");
    private static final List<String> SUBJECTS = words("detail setting extra archive summary history note entry");

    /** Row n of every table is in scope (n - 1) % SCOPES. */
    private static final int SCOPES = 3;

    private final Random random;
    private final List<String> nouns = new ArrayList<>(NOUNS);
    private final List<InventedTable> tables = new ArrayList<>();
    private final List<InventedTable> parents = new ArrayList<>();

    private final boolean bareIds;
    private final String idWord;
    private final String scope;
    private final boolean sharedScope;
    private final boolean guids;

    public InventedSchema(long seed) {
        random = new Random(new Random(seed).nextLong() ^ seed);
        Collections.shuffle(nouns, random);
        bareIds = random.nextBoolean();
        idWord = pick(List.of("id", "id", "id", "code", "no"));
        scope = seed % 3 == 0 ? pick(List.of("tenant_id", "company", "site_code", "catalog_name")) : "";
        sharedScope = random.nextBoolean();
        guids = chance(0.3);
        entity(pick(PEOPLE));
        for (int count = 10 + random.nextInt(8); count > 0; count--) {
            switch (parents.size() < 4 ? 0 : random.nextInt(12)) {
                case 0, 1, 2 -> entity(nouns.remove(0));
                case 3 -> entity(pick(parents).name() + "_" + pick(List.of("status", "kind", "level", "rating")));
                case 4, 5 -> dependent(pick(parents));
                case 6, 7 -> junction(pick(parents), pick(parents));
                case 8 -> log();
                case 9 -> settings();
                default -> subtype(pick(parents));
            }
        }
    }

    /** For PostgreSQL. */
    public List<String> statements() {
        return tables.stream().map(InventedTable::create).toList();
    }

    public KnownSchema.Declared declared() {
        return new KnownSchema.Declared(
                tables.stream()
                        .map(table -> new KnownSchema.Declared.Table(table.name(), table.key()))
                        .toList(),
                tables.stream().flatMap(table -> table.references().stream()).toList(),
                List.of());
    }

    private void entity(String noun) {
        InventedTable table = new InventedTable(noun, (int) Math.pow(10, 0.6 + 2.4 * random.nextDouble()));
        String row = "n";
        if (!scope.isEmpty()) {
            table.addKeyPart(scope, scopeOf("1 + (n - 1) % " + SCOPES));
            // Where a scope has few rows, its numbers may not overlap with another's yet.
            row = chance(0.6) ? "((n - 1) / " + SCOPES + " + 1)" : "n";
        }
        if (scope.isEmpty() && !parents.isEmpty() && chance(0.15)) {
            reference(table, pick(parents));
        }
        if (scope.isEmpty() && chance(0.12)) {
            table.addKeyPart(pick(List.of("symbol", "tag", "abbreviation")), code(row));
        } else {
            table.addKeyPart(bareIds ? idWord : noun + "_" + idWord, identifier(row));
        }
        table.add("name", "'Name ' || left(md5('" + noun + "' || n), 8)");
        if (chance(0.25)) {
            String role = chance(0.7) ? "parent" : pick(STRANGERS);
            refer(
                    table,
                    table,
                    role,
                    "case when " + number(4) + " > 1 and n > 2 then "
                            + sameScope("1 + " + number(1000) + " % (n / 2)", table) + " end");
        }
        finish(table, true);
    }

    private String identifier(String row) {
        return switch (random.nextInt(idWord.equals("code") ? 4 : 12)) {
            case 0, 1 -> code(row);
            case 2 -> 1000 * (1 + random.nextInt(3)) + " + " + row;
            case 3 -> row + " + " + row + " / " + (2 + random.nextInt(9));
            case 4 -> "md5('" + random.nextInt() + "' || " + row + ")::uuid";
            default -> row;
        };
    }

    private String code(String row) {
        return "'K' || upper(left(md5('" + random.nextInt() + "' || " + row + "), 1)) || " + row;
    }

    /** Numbered by a column that every such table has, and that refers to nothing. */
    private void log() {
        InventedTable table = new InventedTable(pick(STRANGERS) + "_log", 5 + random.nextInt(500));
        table.addKeyPart("record_id", "n");
        finish(table, false);
    }

    /** A few rows, whose first column happens to hold what other tables' attributes do. */
    private void settings() {
        InventedTable table = new InventedTable(pick(STRANGERS) + "_preference", 6);
        table.addKeyPart(
                pick(List.of("option_name", "label", "applies_to_name")),
                "(array['open', 'held', 'done', 'NORTH', 'SOUTH', 'WEST'])[n]");
        attribute(table);
        keep(table);
    }

    /** Lines or versions, numbered within their parent. */
    private void dependent(InventedTable parent) {
        int each = 2 + random.nextInt(4);
        int owners = (used(parent) / SCOPES) * SCOPES;
        InventedTable table = new InventedTable(parent.name() + "_" + pick(SUBJECTS), owners * each);
        inherit(table, parent, "(n - 1) % " + owners + " + 1");
        String place = "(n - 1) / " + owners;
        switch (random.nextInt(4)) {
            case 0 -> table.addKeyPart("valid_from", "date '2020-01-01' + 40 * (" + place + ") + " + number(30));
            case 1 -> table.addKeyPart("language", "(array['en', 'de', 'fr', 'es', 'it'])[1 + " + place + "]");
            default -> table.addKeyPart(pick(List.of("line_no", "sequence", "version", "item_number")), "1 + " + place);
        }
        if (table.key().size() > parent.key().size()) {
            finish(table, chance(0.5));
        }
    }

    private void junction(InventedTable one, InventedTable other) {
        if (!Collections.disjoint(origins(one), origins(other))
                || one.key().size() + other.key().size() > 4
                || (!scope.isEmpty() && sharedScope)) {
            return;
        }
        int each = 1 + random.nextInt(3);
        String name = chance(0.7) ? one.name() + "_" + other.name() : nouns.remove(0);
        InventedTable table = new InventedTable(name, used(one) * each);
        String first = "((n - 1) / " + each + " + 1)";
        inherit(table, one, first);
        inherit(table, other, "1 + (" + first + " * 7 + (n - 1) % " + each + ") % " + other.rows());
        if (table.key().size() > one.key().size() && chance(0.5)) {
            finish(table, true);
        } else if (table.key().size() > one.key().size()) {
            keep(table);
        }
    }

    /** The table, and those that its key comes from. */
    private List<String> origins(InventedTable table) {
        return Stream.concat(
                        Stream.of(table.name()),
                        table.references().stream()
                                .filter(link ->
                                        table.key().containsAll(link.from().columns()))
                                .flatMap(link -> tables.stream()
                                        .filter(other ->
                                                other.name().equals(link.to().table())))
                                .flatMap(parent -> origins(parent).stream()))
                .toList();
    }

    /** A one-to-one extension, or a kind of the parent with a name of its own, which others may refer to. */
    private void subtype(InventedTable parent) {
        boolean named = random.nextBoolean();
        String name = named ? nouns.remove(0) : parent.name() + "_" + pick(SUBJECTS);
        int rows = used(parent);
        InventedTable table = new InventedTable(name, rows);
        inherit(table, parent, "n * " + (scope.isEmpty() && chance(0.5) ? parent.rows() / rows : 1));
        finish(table, named);
    }

    private void inherit(InventedTable table, InventedTable parent, String row) {
        table.key().addAll(refer(table, parent, "", row));
    }

    private void finish(InventedTable table, boolean mayBeParent) {
        for (int count = 2 + random.nextInt(6); count > 0; count--) {
            if (!parents.isEmpty() && chance(0.35)) {
                reference(table, pick(parents));
            } else {
                attribute(table);
            }
        }
        if (guids) {
            table.add("rowguid", "md5('" + table.name() + "' || n)::uuid");
        }
        if (keep(table) && mayBeParent && table.key().size() < 4) {
            parents.add(table);
        }
    }

    /** A table whose name is taken is left out, and so is one without a key. */
    private boolean keep(InventedTable table) {
        boolean fits = tables.stream().noneMatch(other -> other.name().equals(table.name()))
                && !table.key().isEmpty();
        if (fits) {
            tables.add(table);
        }
        return fits;
    }

    private void reference(InventedTable table, InventedTable parent) {
        String row = sameScope(number(used(parent)), parent);
        String sometimes = chance(0.25) ? "case when " + number(3) + " > 1 then " + row + " end" : row;
        if (parent.key().size() == 1 && PEOPLE.contains(parent.name()) && chance(0.6)) {
            table.refer(List.of(pick(PERSON_ROLES)), parent, sometimes, scope);
        } else if (parent.key().size() == 1 && !parent.key().get(0).endsWith(idWord) && chance(0.6)) {
            table.refer(List.of(pick(ROLES)), parent, sometimes, scope);
        } else if (parent.key().size() == 1 && chance(0.05)) {
            table.refer(List.of(parent.name()), parent, sometimes, scope);
        } else {
            String role = chance(0.25) ? pick(ROLES) + "_" + (chance(0.5) ? lastWord(parent) : shortName(parent)) : "";
            refer(table, parent, role.isEmpty() && chance(0.2) ? shortName(parent) : role, sometimes);
        }
    }

    /** Names the columns after the parent or the role, or as the parent does. */
    private List<String> refer(InventedTable table, InventedTable parent, String role, String row) {
        String own = parent.key().get(parent.key().size() - 1);
        boolean renamed = own.equals(idWord)
                || !role.isEmpty()
                || (!own.startsWith(parent.name())
                        && own.endsWith(idWord)
                        && !table.key().isEmpty());
        String prefix = role.isEmpty() ? parent.name() : role;
        boolean allRenamed = !scope.isEmpty() && !sharedScope;
        List<String> names = parent.key().stream()
                .map(part -> {
                    if (part.equals(own) && renamed && own.endsWith(idWord)) {
                        return prefix + "_" + idWord;
                    }
                    boolean shared = part.equals(scope) ? !allRenamed : role.isEmpty();
                    return shared ? part : prefix + "_" + part;
                })
                .toList();
        return table.refer(names, parent, row, sharedScope ? scope : "") ? names : List.of();
    }

    private String shortName(InventedTable parent) {
        List<String> parts = NameReader.split(parent.name());
        if (parts.size() > 1) {
            return parts.size() > 2
                    ? parts.stream().map(part -> part.substring(0, 1)).collect(Collectors.joining())
                    : lastWord(parent);
        }
        return chance(0.5)
                ? parent.name().substring(0, 4)
                : parent.name().charAt(0) + parent.name().substring(1).replaceAll("[aeiou]", "");
    }

    private void attribute(InventedTable table) {
        switch (random.nextInt(parents.isEmpty() ? 10 : 11)) {
            case 0, 1, 2 -> table.add(pick(NUMBERS), number(2 + random.nextInt(25)) + " - " + random.nextInt(2));
            case 3 -> stranger(table, pick(STRANGERS));
            case 4 ->
                table.add(
                        pick(List.of("sort_order", "display_rank", "serial_number")),
                        "nullif(" + (table.rows() + 1) + " - n, " + random.nextInt(3) + ")");
            case 5 ->
                table.add(
                        pick(List.of("state", "category", "channel")),
                        "(array['open', 'held', 'done', 'NORTH'])[" + number(4) + "]");
            case 6 -> table.add("description", "'About ' || md5(n || '" + table.name() + "')");
            case 7 -> table.add("modified_date", "date '2021-01-01' + " + number(900));
            case 8 -> table.add("quantity", number(50));
            case 10 ->
                table.add(
                        pick(parents).name() + (idWord.equals("id") && chance(0.5) ? "_number" : "s"),
                        number(2 + random.nextInt(12)));
            default -> table.add("amount", number(90_000) + " / 100.0");
        }
    }

    /** A reference to a table that the schema lacks. */
    private void stranger(InventedTable table, String noun) {
        if (!scope.isEmpty() && !sharedScope) {
            table.add(noun + "_" + scope, scopeOf(number(SCOPES)));
        }
        table.add(noun + "_" + idWord, number(2 + (int) Math.pow(200, random.nextDouble())));
    }

    private String scopeOf(String number) {
        return scope.endsWith("id") ? number : "(array['NORTH', 'SOUTH', 'WEST'])[" + number + "]";
    }

    /** Where tables share one column for the scope, a row can refer only to one of its own scope. */
    private String sameScope(String row, InventedTable parent) {
        return scope.isEmpty() || !sharedScope
                ? row
                : "((" + row + ") - 1) % " + parent.rows() / SCOPES + " * " + SCOPES + " + (n - 1) % " + SCOPES
                        + " + 1";
    }

    /** How many of a parent's rows a child uses. */
    private int used(InventedTable parent) {
        return chance(0.4) ? parent.rows() : Math.max(SCOPES, (int) (parent.rows() * Math.pow(random.nextDouble(), 2)));
    }

    private String number(int range) {
        return "(1 + (hashint4extended(n, " + random.nextInt(1_000_000) + ") & 2147483647) % " + range + ")::int";
    }

    private boolean chance(double share) {
        return random.nextDouble() < share;
    }

    private <T> T pick(List<T> all) {
        return all.get(random.nextInt(all.size()));
    }

    private static String lastWord(InventedTable table) {
        return Name.last(NameReader.split(table.name()));
    }

    private static List<String> words(String text) {
        return List.of(text.split(" ", -1));
    }
}
