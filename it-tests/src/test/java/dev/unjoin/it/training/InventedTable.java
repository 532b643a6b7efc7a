package dev.unjoin.it.training;

import dev.unjoin.analyzer.internal.audit.Endpoint;
import dev.unjoin.analyzer.internal.audit.Link;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/** A table of an {@link InventedSchema}. Each column is a PostgreSQL expression of the row's number {@code n}. */
final class InventedTable {
    private final String name;
    private final int rows;
    private final Map<String, String> columns = new LinkedHashMap<>();
    private final List<String> key = new ArrayList<>();
    private final List<Link> references = new ArrayList<>();

    InventedTable(String name, int rows) {
        this.name = name;
        this.rows = rows;
    }

    String name() {
        return name;
    }

    int rows() {
        return rows;
    }

    List<String> key() {
        return key;
    }

    List<Link> references() {
        return references;
    }

    /** A name that is taken keeps its column. */
    void add(String column, String expression) {
        columns.putIfAbsent(column, expression);
    }

    void addKeyPart(String column, String expression) {
        if (columns.putIfAbsent(column, expression) == null) {
            key.add(column);
        }
    }

    /**
     * Adds columns that hold the parent's key, unless a name other than the {@code shared} one is taken.
     *
     * @param row an expression for the number of the parent's row
     */
    boolean refer(List<String> names, InventedTable parent, String row, String shared) {
        if (Set.copyOf(names).size() < names.size()
                || names.stream().anyMatch(column -> columns.containsKey(column) && !column.equals(shared))) {
            return false;
        }
        for (int part = 0; part < names.size(); part++) {
            String value = Objects.requireNonNull(parent.columns.get(parent.key.get(part)));
            add(names.get(part), value.replaceAll("\\bn\\b", "(" + row + ")"));
        }
        references.add(new Link(new Endpoint(name, names), new Endpoint(parent.name, parent.key)));
        return true;
    }

    String create() {
        return columns.entrySet().stream()
                .map(column -> column.getValue() + " as \"" + column.getKey() + '"')
                .collect(Collectors.joining(
                        ", ", "create table \"" + name + "\" as select ", " from generate_series(1, " + rows + ") n"));
    }
}
