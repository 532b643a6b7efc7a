package dev.unjoin.it.bench;

import dev.unjoin.model.TableDesign;
import io.trino.tpch.Customer;
import io.trino.tpch.CustomerGenerator;
import io.trino.tpch.LineItem;
import io.trino.tpch.LineItemGenerator;
import io.trino.tpch.NationGenerator;
import io.trino.tpch.Order;
import io.trino.tpch.OrderGenerator;
import io.trino.tpch.PartGenerator;
import io.trino.tpch.PartSupplier;
import io.trino.tpch.PartSupplierGenerator;
import io.trino.tpch.RegionGenerator;
import io.trino.tpch.Supplier;
import io.trino.tpch.SupplierGenerator;
import io.trino.tpch.TpchEntity;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** TPC-H's line items joined to everything that they refer to: 58 columns, at any scale. */
final class FlatTpch {
    static final String COLUMNS = """
            l_orderkey bigint, l_partkey integer, l_suppkey integer, l_linenumber integer, l_quantity numeric(15,2),
            l_extendedprice numeric(15,2), l_discount numeric(15,2), l_tax numeric(15,2), l_returnflag char(1),
            l_linestatus char(1), l_shipdate date, l_commitdate date, l_receiptdate date, l_shipinstruct varchar(25),
            l_shipmode varchar(10), l_comment varchar(44),
            o_custkey integer, o_orderstatus char(1), o_totalprice numeric(15,2), o_orderdate date,
            o_orderpriority varchar(15), o_clerk varchar(15), o_shippriority integer, o_comment varchar(79),
            c_name varchar(25), c_address varchar(40), c_nationkey integer, c_phone varchar(15), c_acctbal numeric(15,2),
            c_mktsegment varchar(10), c_comment varchar(117),
            c_n_name varchar(25), c_n_regionkey integer, c_n_comment varchar(152), c_r_name varchar(25), c_r_comment varchar(152),
            ps_availqty integer, ps_supplycost numeric(15,2), ps_comment varchar(199),
            p_name varchar(55), p_mfgr varchar(25), p_brand varchar(10), p_type varchar(25), p_size integer,
            p_container varchar(10), p_retailprice numeric(15,2), p_comment varchar(23),
            s_name varchar(25), s_address varchar(40), s_nationkey integer, s_phone varchar(15), s_acctbal numeric(15,2),
            s_comment varchar(101),
            s_n_name varchar(25), s_n_regionkey integer, s_n_comment varchar(152), s_r_name varchar(25), s_r_comment varchar(152)
            """;
    static final List<String> NAMES = Pattern.compile("[a-z]+_\\w+")
            .matcher(COLUMNS)
            .results()
            .map(match -> match.group())
            .toList();
    static final List<TableDesign> TRUTH = List.of(
            table("l_", "l_orderkey", "l_linenumber"),
            table("o_", "l_orderkey"),
            table("c_", "o_custkey"),
            table("c_n_", "c_nationkey"),
            table("c_r_", "c_n_regionkey"),
            table("ps_", "l_partkey", "l_suppkey"),
            table("p_", "l_partkey"),
            table("s_", "l_suppkey"),
            table("s_n_", "s_nationkey"),
            table("s_r_", "s_n_regionkey"));

    private FlatTpch() {}

    private static TableDesign table(String prefix, String... key) {
        List<String> columns = NAMES.stream()
                .filter(name -> name.matches(prefix + "[a-z]+") && !List.of(key).contains(name))
                .toList();
        return new TableDesign(prefix, List.of(key), columns);
    }

    /** Writes CSV with a header. */
    static void write(double scale, Path file) throws IOException {
        Map<Long, String> regions = new HashMap<>();
        new RegionGenerator().forEach(region -> regions.put(region.getRegionKey(), fields(region, 1)));
        Map<Long, String> nations = new HashMap<>();
        new NationGenerator()
                .forEach(nation -> nations.put(
                        nation.getNationKey(), fields(nation, 1) + "," + regions.get(nation.getRegionKey())));
        Map<Long, String> customers = new HashMap<>();
        for (Customer customer : new CustomerGenerator(scale, 1, 1)) {
            customers.put(customer.getCustomerKey(), fields(customer, 1) + "," + nations.get(customer.getNationKey()));
        }
        Map<Long, String> suppliers = new HashMap<>();
        for (Supplier supplier : new SupplierGenerator(scale, 1, 1)) {
            suppliers.put(supplier.getSupplierKey(), fields(supplier, 1) + "," + nations.get(supplier.getNationKey()));
        }
        Map<Long, String> parts = new HashMap<>();
        new PartGenerator(scale, 1, 1).forEach(part -> parts.put(part.getPartKey(), fields(part, 1)));
        Map<List<Long>, String> supplies = new HashMap<>();
        for (PartSupplier supply : new PartSupplierGenerator(scale, 1, 1)) {
            supplies.put(List.of(supply.getPartKey(), supply.getSupplierKey()), fields(supply, 2));
        }

        Iterator<Order> orders = new OrderGenerator(scale, 1, 1).iterator();
        try (Writer csv = Files.newBufferedWriter(file)) {
            csv.write(String.join(",", NAMES) + "\n");
            String orderFields = "";
            for (LineItem line : new LineItemGenerator(scale, 1, 1)) {
                if (line.getLineNumber() == 1) {
                    Order order = orders.next();
                    orderFields = fields(order, 1) + "," + customers.get(order.getCustomerKey());
                }
                csv.write(String.join(
                                ",",
                                fields(line, 0),
                                orderFields,
                                supplies.get(List.of(line.getPartKey(), line.getSupplierKey())),
                                parts.get(line.getPartKey()),
                                suppliers.get(line.getSupplierKey()))
                        + "\n");
            }
        }
    }

    private static String fields(TpchEntity entity, int keyFields) {
        return Stream.of(entity.toLine().split("\\|")).skip(keyFields).collect(Collectors.joining("\",\"", "\"", "\""));
    }
}
