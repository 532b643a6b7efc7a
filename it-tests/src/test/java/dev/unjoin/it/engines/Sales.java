package dev.unjoin.it.engines;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** A wide table that hides customers and products. */
final class Sales {
    static final int ROWS = 600;
    static final String COLUMNS = "sale_id integer, sold_on date, customer_id integer, customer_name varchar(40),"
            + " customer_city varchar(40), product_code varchar(10), product_name varchar(40),"
            + " product_price decimal(8,2), quantity integer";
    static final List<String> TABLES = List.of(
            "sale_id -> sold_on,customer_id,product_code,quantity",
            "customer_id -> customer_name,customer_city",
            "product_code -> product_name,product_price");

    private Sales() {}

    static List<List<Object>> rows() {
        Random random = new Random(1);
        List<List<Object>> rows = new ArrayList<>();
        for (int sale = 1; sale <= ROWS; sale++) {
            int customer = 1 + random.nextInt(40);
            int product = 1 + random.nextInt(25);
            rows.add(Arrays.asList(
                    sale,
                    LocalDate.of(2024, 1, 1).plusDays(random.nextInt(90)),
                    customer,
                    "Customer O'Neil \\ " + customer,
                    customer % 13 == 0 ? null : "Malmö " + customer % 9,
                    "P" + product,
                    "Product number " + product,
                    BigDecimal.valueOf(199 + 50L * (product % 11), 2),
                    1 + random.nextInt(9)));
        }
        return rows;
    }
}
