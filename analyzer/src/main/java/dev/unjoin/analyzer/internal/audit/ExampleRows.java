package dev.unjoin.analyzer.internal.audit;

import java.util.List;
import java.util.Optional;

/** A few rows as text, for a user who asked to see values. */
public record ExampleRows(List<String> columns, List<List<Optional<String>>> rows) {}
