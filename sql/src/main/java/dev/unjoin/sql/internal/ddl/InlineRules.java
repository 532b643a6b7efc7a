package dev.unjoin.sql.internal.ddl;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jooq.QueryPart;

/**
 * What the source's rules add to one CREATE TABLE.
 *
 * @param clauses by source column, what follows its type, such as a default
 * @param computed the columns that the engine fills
 * @param primaryKey in place of the plain one
 * @param elements constraints and indexes
 */
public record InlineRules(
        Map<String, List<QueryPart>> clauses,
        Set<String> computed,
        Optional<QueryPart> primaryKey,
        List<QueryPart> elements) {
    public static final InlineRules NONE = new InlineRules(Map.of(), Set.of(), Optional.empty(), List.of());
}
