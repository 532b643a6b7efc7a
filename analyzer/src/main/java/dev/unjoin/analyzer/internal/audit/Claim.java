package dev.unjoin.analyzer.internal.audit;

import dev.unjoin.analyzer.internal.shape.Nested;
import dev.unjoin.analyzer.internal.shape.Shapes;
import dev.unjoin.analyzer.internal.shape.SharedTable;
import dev.unjoin.analyzer.internal.text.Words;
import dev.unjoin.model.TableDesign;
import dev.unjoin.model.TableName;
import java.util.List;
import java.util.Optional;

/** Something that a saved design or audit says about the data, and that can be proved again. */
public sealed interface Claim {
    TableName table();

    /** The claim in words, without its table. */
    String label();

    /** Data that contradicts a likely claim raises a question, and fails no check. */
    default Confidence confidence() {
        return Confidence.SURE;
    }

    /** How a key treats NULL. */
    enum Nulls {
        REFUSED,
        IGNORED,
        EQUAL
    }

    /** At most {@code allowed} rows repeat a key. */
    record Unique(
            TableName table,
            Optional<String> filter,
            List<String> columns,
            Nulls nulls,
            long allowed,
            Confidence confidence)
            implements Claim {
        @Override
        public String label() {
            return Words.columns(columns) + (nulls == Nulls.REFUSED ? " is a key" : " is unique");
        }
    }

    /** At most {@code allowed} rows contradict a dependency. */
    record Determines(TableName table, Optional<String> filter, List<String> key, List<String> columns, long allowed)
            implements Claim {
        @Override
        public String label() {
            return Words.columns(key) + " determines " + Words.some(columns, 3);
        }
    }

    /** At most {@code allowed} rows refer to nothing. */
    record Refers(
            TableName table,
            List<String> columns,
            TableName target,
            List<String> targetColumns,
            long allowed,
            Confidence confidence)
            implements Claim {
        @Override
        public String label() {
            String name = TableLabels.inOneSchema(table, target) ? target.name() : target.toString();
            return Words.columns(columns) + " refers to " + new Endpoint(name, targetColumns).label();
        }
    }

    /** Roles agree on every key that they share. */
    record Shares(TableName table, Optional<String> filter, List<TableDesign> design, Shapes shapes, SharedTable shared)
            implements Claim {
        @Override
        public String label() {
            return String.join(", ", shared.roles()) + " are one " + shared.name();
        }
    }

    /** A group or list fits its child table. */
    record Nests(TableName table, Optional<String> filter, List<TableDesign> design, Shapes shapes, Nested nested)
            implements Claim {
        @Override
        public String label() {
            return Words.some(nested.columns(), 3) + " can be " + nested.name();
        }
    }

    /** A design has a place for every column that was not excluded. */
    record Covers(TableName table, List<TableDesign> design, List<String> excluded) implements Claim {
        @Override
        public String label() {
            return "the design places every column";
        }
    }
}
