package dev.unjoin.sql.internal.audit;

import dev.unjoin.analyzer.internal.audit.ColumnProfile;
import dev.unjoin.analyzer.internal.audit.Confidence;
import dev.unjoin.analyzer.internal.audit.Endpoint;
import dev.unjoin.analyzer.internal.audit.Key;
import dev.unjoin.analyzer.internal.audit.Link;
import dev.unjoin.analyzer.internal.audit.TableLabels;
import dev.unjoin.analyzer.internal.audit.TableProfile;
import dev.unjoin.analyzer.internal.relation.ColumnSet;
import dev.unjoin.analyzer.internal.text.Message;
import dev.unjoin.model.Column;
import dev.unjoin.model.ColumnKind;
import dev.unjoin.model.ErrorCode;
import dev.unjoin.model.TableName;
import dev.unjoin.spi.SourceColumn;
import dev.unjoin.sql.internal.TableAnalyzer;
import dev.unjoin.sql.internal.count.NullCounts;
import dev.unjoin.sql.internal.count.Relation;
import dev.unjoin.sql.internal.session.Session;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.function.IntFunction;
import java.util.stream.LongStream;
import org.jooq.Field;
import org.jooq.Table;
import org.jooq.impl.DSL;
import org.jooq.impl.SQLDataType;

/**
 * Measures a table in one scan. A look at its first rows shows beforehand which columns may join tables, and so need their
 * ranges, and which hold documents, which cost too much to count.
 */
final class Profiler {
    private static final int FIRST_ROWS = 1000;
    private static final int MOST_MEASURES_PER_COLUMN = 3;
    private static final int TEXT_PREFIX = 1000;

    private final Session session;
    private final Relation relation;
    private final TableLabels labels;
    private final boolean mayFetchValues;
    private final String name;

    /** What is asked about a column. */
    private enum Measure {
        VALUES,
        LENGTH,
        DIGITS,
        WIDTH,
        LEAST
    }

    Profiler(Session session, Relation relation, TableLabels labels, boolean mayFetchValues) {
        this.session = session;
        this.relation = relation;
        this.mayFetchValues = mayFetchValues;
        this.labels = labels;
        this.name = labels.of(relation.source().name());
    }

    TableProfile profile() {
        if (relation.columns().isEmpty() || relation.columns().size() > TableAnalyzer.MOST_COLUMNS) {
            throw Message.of("It has " + relation.columns().size()
                            + " columns that you may read, and an audit needs from 1 to " + TableAnalyzer.MOST_COLUMNS
                            + ".")
                    .failure(ErrorCode.UNSUPPORTED);
        }
        List<ColumnProfile> columns = new ArrayList<>();
        long rows = 0;
        for (ColumnSet batch : NullCounts.batches(relation, MOST_MEASURES_PER_COLUMN)) {
            rows = measure(batch, columns);
        }
        TableName source = relation.source().name();
        TableProfile counted = new TableProfile(name, source, rows, columns, List.of(), List.of());
        return new TableProfile(name, source, rows, columns, declaredKeys(counted), declaredReferences());
    }

    private long measure(ColumnSet columns, List<ColumnProfile> profiles) {
        Answers first = lookAtFirstRows(columns);
        List<Question> questions = questions(columns, column -> measures(column, first));
        NullCounts.Scan scan = NullCounts.scan(session, "measuring " + name, relation, columns, expressions(questions));
        Answers all = new Answers(questions, scan.aggregates());
        Iterator<Long> nulls = scan.counts().nulls().iterator();
        for (int column : columns) {
            SourceColumn source = relation.columns().get(column);
            OptionalDouble values = all.find(column, Measure.VALUES);
            if (values.isEmpty() && scan.counts().rows() <= FIRST_ROWS) {
                values = first.find(column, Measure.VALUES);
            }
            double width = all.get(column, Measure.WIDTH);
            profiles.add(new ColumnProfile(
                    new Column(source.name(), source.declaredType(), source.kind(), nulls.next(), 0),
                    values.isPresent() ? OptionalLong.of((long) values.getAsDouble()) : OptionalLong.empty(),
                    Double.isFinite(width) ? width : 0,
                    all.find(column, Measure.LEAST),
                    (int) Math.max(first.get(column, Measure.LENGTH), all.get(column, Measure.LENGTH)),
                    first.get(column, Measure.DIGITS) > 0));
        }
        return scan.counts().rows();
    }

    private List<Measure> measures(int column, Answers first) {
        String columnName = relation.columns().get(column).name();
        boolean mayJoin = ColumnProfile.mayJoin(columnName, kind(column), (int) first.get(column, Measure.LENGTH))
                || relation.source().declaredKeys().contains(List.of(columnName));
        List<Measure> measures = new ArrayList<>();
        if (mayJoin || first.get(column, Measure.VALUES) <= 1 || !holdsDocuments(column, first)) {
            measures.add(Measure.VALUES);
        }
        if (mayJoin && ColumnProfile.isNumber(kind(column))) {
            measures.addAll(mayFetchValues ? List.of(Measure.WIDTH, Measure.LEAST) : List.of(Measure.WIDTH));
        }
        if (kind(column) == ColumnKind.TEXT && first.get(column, Measure.VALUES) == 0) {
            measures.add(Measure.LENGTH);
        }
        return measures;
    }

    private boolean holdsDocuments(int column, Answers first) {
        return first.get(column, Measure.LENGTH) >= TEXT_PREFIX
                || (kind(column) == ColumnKind.OTHER
                        && relation.columns().get(column).mayBeLong());
    }

    private Field<?> expression(int column, Measure measure) {
        Field<?> value = relation.plain(column);
        Field<String> text = value.cast(SQLDataType.VARCHAR(TEXT_PREFIX));
        return switch (measure) {
            case VALUES -> DSL.countDistinct(relation.exact(column));
            case LENGTH -> DSL.max(DSL.charLength(text));
            case DIGITS -> DSL.when(DSL.max(text).lt(DSL.inline("A")), DSL.one());
            // Each end is widened first, because the difference of two 64-bit numbers can overflow.
            case WIDTH -> DSL.field("({0} - {1} + 1)", wide(DSL.max(value)), wide(DSL.min(value)));
            case LEAST -> wide(DSL.min(value));
        };
    }

    private static Field<?> wide(Field<?> number) {
        return number.cast(SQLDataType.DOUBLE);
    }

    private Answers lookAtFirstRows(ColumnSet columns) {
        Table<?> firstRows = DSL.select(
                        columns.stream().mapToObj(relation::plain).toList())
                .from(relation.table())
                .limit(FIRST_ROWS)
                .asTable("first_rows");
        List<Question> questions = questions(
                columns,
                column -> kind(column) == ColumnKind.TEXT
                        ? List.of(Measure.VALUES, Measure.LENGTH, Measure.DIGITS)
                        : List.of(Measure.VALUES));
        long[] answers = session.counts(
                "looking at " + name, DSL.select(expressions(questions)).from(firstRows));
        return new Answers(
                questions, LongStream.of(answers).asDoubleStream().boxed().toList());
    }

    private static List<Question> questions(ColumnSet columns, IntFunction<List<Measure>> wanted) {
        return columns.stream()
                .boxed()
                .flatMap(column -> wanted.apply(column).stream().map(measure -> new Question(column, measure)))
                .toList();
    }

    private List<Field<?>> expressions(List<Question> questions) {
        return questions.stream()
                .<Field<?>>map(question -> expression(question.column(), question.measure()))
                .toList();
    }

    private List<Key> declaredKeys(TableProfile counted) {
        List<Key> keys = new ArrayList<>();
        for (List<String> names : relation.source().declaredKeys()) {
            if (relation.names().containsAll(names) && keys.stream().noneMatch(key -> key.isOn(names))) {
                boolean complete = names.stream()
                        .allMatch(part -> counted.column(part).column().nulls() == 0);
                keys.add(new Key(names, true, keys.isEmpty() && complete, repeats(counted, names), Confidence.SURE));
            }
        }
        return keys;
    }

    private long repeats(TableProfile counted, List<String> names) {
        ColumnProfile first = counted.column(names.get(0));
        if (names.size() == 1 && first.values().isPresent()) {
            return counted.rows() - first.column().nulls() - first.values().getAsLong();
        }
        OrderedColumns key = OrderedColumns.of(relation, names);
        return session.counts("checking a key of " + name, key.repeatCount(key.exact(), key.complete()))[0];
    }

    private List<Link> declaredReferences() {

        return relation.source().declaredReferences().stream()
                .map(key -> new Link(
                        new Endpoint(name, key.columns()), new Endpoint(labels.of(key.target()), key.targetColumns())))
                .distinct()
                .toList();
    }

    private ColumnKind kind(int column) {
        return relation.columns().get(column).kind();
    }

    private record Question(int column, Measure measure) {}

    private record Answers(List<Question> questions, List<Double> values) {
        OptionalDouble find(int column, Measure measure) {
            int index = questions.indexOf(new Question(column, measure));
            return index < 0 ? OptionalDouble.empty() : OptionalDouble.of(values.get(index));
        }

        double get(int column, Measure measure) {
            return find(column, measure).orElse(0);
        }
    }
}
