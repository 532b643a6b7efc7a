package dev.unjoin.sql.internal.migration;

import dev.unjoin.analyzer.internal.shape.StackedColumn;
import dev.unjoin.spi.SourceColumn;
import dev.unjoin.spi.SqlText;
import dev.unjoin.sql.internal.ddl.ChildTable;
import dev.unjoin.sql.internal.ddl.ColumnExpressions;
import dev.unjoin.sql.internal.ddl.CommonType;
import dev.unjoin.sql.internal.ddl.ListSql;
import dev.unjoin.sql.internal.ddl.PhysicalDesign;
import dev.unjoin.sql.internal.ddl.PhysicalTable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jooq.QueryPart;

/** The INSERT that fills a child table. It reads the parent's rows from the source again, with the columns that move. */
record ChildInsert(ColumnExpressions values, PhysicalDesign design, ChildTable child) {
    private static final String PARENT = "p";

    QueryPart insert() {
        List<QueryPart> key = child.parent().primaryKey().stream()
                .<QueryPart>map(column -> values.plain(PARENT, column))
                .toList();
        return sql().of(
                        "insert into {0} ({1})\n{2}",
                        child.table().name(),
                        sql().names(child.table().namesOf(child.table().columnNames())),
                        child.isList() ? elements(key) : slots(key));
    }

    private QueryPart elements(List<QueryPart> key) {
        ListSql list = ListSql.of(values, child.nested());
        return sql().of(
                        "select {0}, e.place, {1}\nfrom (\n{2}\n) p, {3}\nwhere {4}",
                        key,
                        list.element(),
                        parents(),
                        list.elements(values.plain(PARENT, list.column().name())),
                        list.isElement());
    }

    /** One scan: each parent meets each label, and a label without any value gets no row. */
    private QueryPart slots(List<QueryPart> key) {
        List<String> labels = child.nested().labels();
        List<QueryPart> columns = new ArrayList<>(key);
        columns.add(sql().of("l.label"));
        for (StackedColumn field : child.nested().fields()) {
            SourceColumn stored = child.table().column(field.firstSource());
            columns.add(byLabel(
                    labels,
                    label -> field.source(label)
                            .map(source -> values.stored(PARENT, CommonType.retyped(values.column(source), stored)))));
        }
        QueryPart hasValue = byLabel(
                labels,
                label -> Optional.of(sql().join(
                                " or ",
                                child.nested().slot(label).stream()
                                        .map(column -> values.isPresent(PARENT, column))
                                        .toList())));
        List<QueryPart> rows = IntStream.range(0, labels.size())
                .mapToObj(slot -> sql().of("({0}, {1})", slot + 1, child.value(labels.get(slot))))
                .toList();
        return sql().of(
                        "with unjoin_labels (slot, label) as (values {0})\nselect {1}\nfrom (\n{2}\n) p cross join unjoin_labels l\nwhere {3}",
                        rows, columns, parents(), hasValue);
    }

    private QueryPart byLabel(List<String> labels, Function<String, Optional<QueryPart>> value) {
        List<QueryPart> cases = new ArrayList<>();
        for (int slot = 0; slot < labels.size(); slot++) {
            int number = slot + 1;
            value.apply(labels.get(slot))
                    .ifPresent(present -> cases.add(sql().of("when {0} then {1}", number, present)));
        }
        return sql().of("(\ncase l.slot\n{0} end)", sql().join("\n", cases));
    }

    private QueryPart parents() {
        PhysicalTable parent = child.parent();
        List<SourceColumn> columns = Stream.concat(
                        parent.primaryKey().stream().map(parent::column),
                        child.nested().columns().stream().map(values::column))
                .toList();
        return new InsertStatement(values, design, parent.withColumns(columns), Set.of(), true).select();
    }

    private SqlText sql() {
        return values.sql();
    }
}
