package dev.unjoin.sql.internal.rules;

import dev.unjoin.spi.Step;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jooq.QueryPart;

/**
 * The SQL that gives a new table one rule.
 *
 * @param obstacle why there is none, as a clause in lower case
 */
public record Declaration(Map<Phase, List<Step>> steps, Optional<String> obstacle) {
    public static final Declaration NONE = new Declaration(Map.of(), Optional.empty());

    /** Where a piece of SQL goes. */
    public enum Phase {
        /** After the type of the rule's column. */
        COLUMN,
        /** In place of the primary key in CREATE TABLE. */
        PRIMARY_KEY,
        /** In CREATE TABLE, after the keys. */
        TABLE,
        AFTER_CREATE,
        /** Once the tables have their rows and keys. */
        AFTER_FILL,
        /** Last in the migration, inside a block where the engine has those. */
        FINISH,
        /** In the cutover, once the source is the backup. */
        CUTOVER,
        /** In the rollback of a cutover, while the source is still the backup. */
        UNDO
    }

    public static Declaration of(Phase phase, QueryPart sql) {
        return NONE.and(phase, sql);
    }

    public static Declaration impossible(String reason) {
        return new Declaration(Map.of(), Optional.of(reason));
    }

    public Declaration and(Phase phase, QueryPart sql) {
        return and(phase, List.of(Step.of(sql)));
    }

    public Declaration and(Phase phase, List<Step> more) {
        Map<Phase, List<Step>> all = new HashMap<>(steps);
        all.put(phase, Stream.concat(in(phase).stream(), more.stream()).toList());
        return new Declaration(all, obstacle);
    }

    public List<Step> in(Phase phase) {
        return steps.getOrDefault(phase, List.of());
    }
}
