package dev.unjoin.analyzer.internal.names;

/** What a column's name says that it is. */
public enum NameRole {
    /** {@code customer_id}, {@code ProductKey}. */
    IDENTIFIER,
    /** {@code order_no}, {@code sku}: often a key, but not always. */
    CODE,
    /** {@code product_name}. */
    LABEL,
    /** {@code postal_code}, {@code phone}, {@code comment}: describes a thing and does not stand for it. */
    DETAIL,
    /** {@code year}, {@code hour}. */
    PERIOD,
    /** {@code ship_date}. */
    MOMENT,
    /** {@code price}, {@code quantity}. */
    MEASURE,
    /** The name says nothing. */
    UNKNOWN
}
