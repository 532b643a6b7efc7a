package dev.unjoin.analyzer.internal.signal;

import static dev.unjoin.analyzer.internal.signal.TestTable.pick;

import dev.unjoin.model.ColumnKind;
import java.time.LocalDate;
import java.util.UUID;

/** 600 order lines with their orders, customers, products and promotions, and a column for each oddity. */
final class Sales {
    private static final TestTable TABLE = new TestTable()
            .number("sale_id", row -> row + 1)
            .number("order_no", row -> 1001 + row / 3)
            .number("line", row -> 1 + row % 3)
            .with("token", ColumnKind.UUID, row -> new UUID(pick(row, 1, 1 << 30), row))
            .number("checksum", row -> pick(row, 2, 3_000_000) * 600L + row)
            .number("quantity", row -> pick(row, 3, 9))
            .with("amount", ColumnKind.DECIMAL, row -> pick(row, 4, 90_000) + ".25")
            .with("sold_at", ColumnKind.TIMESTAMP, row -> day(row).atTime(9 + pick(row, 5, 2), 0))
            .with("sale_date", ColumnKind.DATE, Sales::day)
            .number("year", row -> 2020 + pick(row, 6, 2))
            .with("gift", ColumnKind.BOOLEAN, row -> pick(row, 7, 2) == 0)
            .number("wrapping", row -> 5 * pick(row, 7, 2))
            .text("comment", row -> "A remark of some length that a clerk once typed, number " + pick(row, 8, 3000))
            .text("currency", row -> "EUR")
            .text("billing_city", row -> "Town " + city(row))
            .text("billing_note", row -> "Note " + pick(row, 9, 50))
            .number("customer_id", row -> 1 + customer(row))
            .text("customer_code", row -> "C" + (100 + customer(row)))
            .text("customer_name", row -> "Firm of member " + customer(row) * 37)
            .text("customer_email", row -> "contact" + customer(row) + "@firm.example")
            .number("customer_balance", row -> (int) Math.pow(customer(row) + 2, 3))
            .text("customer_zip", row -> "Z" + Math.max(2, customer(row)))
            .text("customer_city", row -> "Town " + city(row))
            .text("country", row -> "Land " + city(row) % 4)
            .text("segment", row -> "S" + pick(customer(row), 10, 5))
            .number("passport_id", row -> 700 + customer(row))
            .text("passport_office", row -> "Office " + customer(row) % 7)
            .text("passport_city", row -> "Place " + customer(row) % 9)
            .number("product_id", row -> 1 + product(row))
            .text("product_name", row -> "Product of kind " + product(row))
            .text("product_colour", row -> "Hue " + product(row) % 5)
            .number("product_unit", row -> 1)
            .number("maker_id", row -> 1 + product(row) % 4)
            .text("maker_name", row -> "Maker of goods " + product(row) % 4)
            .text("best_order", row -> "T" + (1001 + 9 * product(row)))
            .number("shop_id", row -> 1 + shop(row))
            .number("shelf", row -> pick(product(row) * 10 + shop(row), 11, 900))
            .text("ticket", row -> "T" + (1001 + row / 3))
            .number("promo_id", row -> hasPromotion(row) ? 1 + row % 5 : null)
            .text("promo_name", row -> hasPromotion(row) ? "Offer " + row % 5 : null)
            .text("promo_channel", row -> hasPromotion(row) ? "mail" : "none")
            .number("order_id", row -> row / 6)
            .number("shop_queue", row -> pick(row, 15, 6))
            .number("product_rank", row -> pick(row, 12, 40))
            .text("model", row -> "Model " + Math.max(1, product(row)))
            .number("visitors", row -> 1 << pick(row, 16, 20))
            .number("week1", row -> pick(row, 13, 30))
            .number("week2", row -> pick(row, 13, 30) / 2)
            .number("week3", row -> pick(row, 14, 30));

    static final TestTable.Choices IN_ORDER = TABLE.choices();
    static final TestTable.Choices ALPHABETICAL = TABLE.alphabetical();

    private Sales() {}

    private static int customer(int row) {
        return pick(row / 3, 20, 40);
    }

    private static int city(int row) {
        return customer(row) % 12;
    }

    private static int product(int row) {
        return pick(row, 21, 20);
    }

    private static int shop(int row) {
        return pick(row, 22, 4);
    }

    private static boolean hasPromotion(int row) {
        return row % 7 == 0;
    }

    private static LocalDate day(int row) {
        return LocalDate.of(2020, 1, 1).plusDays(pick(row, 23, 50));
    }
}
