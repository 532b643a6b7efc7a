package dev.unjoin.sql.internal.online;

import dev.unjoin.sql.internal.migration.Script;
import java.util.Map;

/**
 * All the SQL of one online split.
 *
 * @param build begins a transaction, and creates the tables and the empty state
 * @param attach starts the logging, and commits that transaction
 */
public record OnlinePlan(Script build, Script attach, Map<Operation, Script> scripts) {}
