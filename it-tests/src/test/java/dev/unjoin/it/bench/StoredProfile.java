package dev.unjoin.it.bench;

import dev.unjoin.analyzer.internal.audit.ColumnProfile;
import dev.unjoin.analyzer.internal.audit.TableProfile;
import dev.unjoin.model.Column;
import dev.unjoin.model.TableName;
import java.util.List;

/** The profile of a table without constraints, in a form that JSON can hold. */
record StoredProfile(String name, long rows, List<Counts> columns) {
    record Counts(Column column, List<Long> values, double width, List<Double> least, int textLength, boolean digits) {}

    static StoredProfile of(TableProfile table) {
        return new StoredProfile(
                table.name(),
                table.rows(),
                table.columns().stream()
                        .map(one -> new Counts(
                                one.column(),
                                one.values().stream().boxed().toList(),
                                one.width(),
                                one.least().stream().boxed().toList(),
                                one.textLength(),
                                one.digits()))
                        .toList());
    }

    TableProfile profile() {
        List<ColumnProfile> profiles = columns.stream()
                .map(one -> new ColumnProfile(
                        one.column(),
                        one.values().stream().mapToLong(Long::longValue).findFirst(),
                        one.width(),
                        one.least().stream().mapToDouble(Double::doubleValue).findFirst(),
                        one.textLength(),
                        one.digits()))
                .toList();
        return new TableProfile(name, new TableName(null, null, name), rows, profiles, List.of(), List.of());
    }
}
