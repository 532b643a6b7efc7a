package dev.unjoin.cli.internal;

import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.jooq.DSLContext;
import org.jooq.Field;
import org.jooq.InsertValuesStepN;
import org.jooq.Record;
import org.jooq.SQLDialect;
import org.jooq.impl.DSL;
import org.jooq.impl.SQLDataType;
import org.jspecify.annotations.Nullable;

/**
 * The orders table of the paper's Section 5.1, generated from its relations. Customers and products come in pairs that
 * differ only by id, so that no attribute can stand in for a key.
 */
public final class OrdersTable {
    public static final String NAME = "orders";

    private static final int ORDERS = 400;
    private static final int CUSTOMERS = 40;
    private static final int PRODUCTS = 30;
    private static final int DAYS = 30;
    private static final LocalDate FIRST_DAY = LocalDate.of(2024, 3, 1);
    private static final List<String> ORDER_TYPES = List.of("web", "phone", "store");
    private static final List<String> PRODUCT_TYPES =
            List.of("book", "music", "beauty", "clothing", "games", "grocery");
    private static final List<String> FIRST_NAMES = List.of("Alex", "Emma", "Kim", "Noor", "Ravi");
    private static final List<String> LAST_NAMES = List.of("Smith", "Miller", "Dole", "Okafor");
    private static final List<Field<?>> COLUMNS = List.of(
            DSL.field(DSL.name("orderID"), SQLDataType.INTEGER),
            DSL.field(DSL.name("productID"), SQLDataType.INTEGER),
            DSL.field(DSL.name("customerID"), SQLDataType.INTEGER),
            DSL.field(DSL.name("time"), SQLDataType.LOCALDATE),
            DSL.field(DSL.name("ordertype"), SQLDataType.VARCHAR(10)),
            DSL.field(DSL.name("fullname"), SQLDataType.VARCHAR(40)),
            DSL.field(DSL.name("phoneno"), SQLDataType.VARCHAR(12)),
            DSL.field(DSL.name("age"), SQLDataType.INTEGER),
            DSL.field(DSL.name("ptype"), SQLDataType.VARCHAR(10)),
            DSL.field(DSL.name("price"), SQLDataType.INTEGER),
            DSL.field(DSL.name("weight"), SQLDataType.DECIMAL(4, 1)),
            DSL.field(DSL.name("shippingcost"), SQLDataType.DECIMAL(4, 1)));

    private OrdersTable() {}

    public static void create(Connection connection, SQLDialect dialect) throws SQLException {
        DSLContext sql = DSL.using(dialect);
        InsertValuesStepN<Record> insert =
                sql.insertInto(DSL.table(DSL.name(NAME))).columns(COLUMNS);
        for (List<@Nullable Object> row : rows()) {
            insert = insert.values(row);
        }
        try (Statement statement = connection.createStatement()) {
            statement.execute(sql.renderInlined(sql.createTable(DSL.name(NAME)).columns(COLUMNS)));
            statement.execute(sql.renderInlined(insert));
        }
    }

    /** The values in column order: integers, a date, strings, and decimals that are NULL for downloads. */
    public static List<List<@Nullable Object>> rows() {
        Random random = new Random(1);
        List<Integer> visits = shuffled(CUSTOMERS * DAYS, random).subList(0, ORDERS);
        visits.sort(Comparator.naturalOrder());
        List<List<@Nullable Object>> rows = new ArrayList<>();
        for (int order = 0; order < ORDERS; order++) {
            int customer = visits.get(order) % CUSTOMERS;
            LocalDate day = FIRST_DAY.plusDays(visits.get(order) / CUSTOMERS);
            String orderType = ORDER_TYPES.get(random.nextInt(ORDER_TYPES.size()));
            for (int product : shuffled(PRODUCTS, random).subList(0, 1 + random.nextInt(5))) {
                List<@Nullable Object> row =
                        new ArrayList<>(List.of(order + 1, product + 1, customer + 1, day, orderType));
                row.addAll(person(customer / 2));
                row.addAll(article(product / 2));
                rows.add(row);
            }
        }
        return rows;
    }

    private static List<Object> person(int number) {
        return List.of(
                FIRST_NAMES.get(number % FIRST_NAMES.size()) + " " + LAST_NAMES.get(number % LAST_NAMES.size()),
                "732-555-0" + (100 + number * 3),
                21 + number * 7 % 45);
    }

    private static List<@Nullable Object> article(int number) {
        String type = PRODUCT_TYPES.get(number % PRODUCT_TYPES.size());
        boolean download = type.equals("music") || type.equals("games");
        int tenths = 2 + number * 7 % 9;
        return Arrays.asList(
                type,
                9 + number * 11 % 13 * 3,
                download ? null : BigDecimal.valueOf(tenths, 1),
                download ? null : BigDecimal.valueOf(23 + number * 5 % 4 * 7, 1));
    }

    private static List<Integer> shuffled(int count, Random random) {
        List<Integer> numbers =
                new ArrayList<>(IntStream.range(0, count).boxed().toList());
        Collections.shuffle(numbers, random);
        return numbers;
    }
}
