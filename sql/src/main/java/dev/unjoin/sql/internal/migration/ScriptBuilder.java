package dev.unjoin.sql.internal.migration;

import dev.unjoin.spi.MigrationDialect;
import dev.unjoin.spi.SqlText;
import dev.unjoin.spi.Step;
import dev.unjoin.sql.internal.ddl.BlockNesting;
import dev.unjoin.sql.internal.ddl.SqlFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jooq.QueryPart;

/** Collects the statements of a script. */
public final class ScriptBuilder {
    private static final int BLOCK_MARGIN = 2;

    private final MigrationDialect dialect;
    private final SqlText sql;
    private final List<Script.Entry> entries = new ArrayList<>();

    public ScriptBuilder(MigrationDialect dialect, SqlText sql) {
        this.dialect = dialect;
        this.sql = sql;
    }

    public ScriptBuilder add(String comment, QueryPart statement) {
        return add(List.of(new Step(comment, statement)));
    }

    public ScriptBuilder add(List<Step> steps) {
        entries.addAll(rendered(steps, text -> SqlFormatter.format(text, 0)));
        return this;
    }

    /** SQL that is finished, and may hold comments and several statements. */
    public ScriptBuilder addAsIs(String comment, String statements) {
        entries.add(new Script.Entry(comment, statements.strip().replaceFirst(";$", "")));
        return this;
    }

    /** Adds the steps as one block where the engine has those, so that no client can go on after a failed check. */
    public ScriptBuilder addBlock(List<Step> steps) {
        if (steps.isEmpty()) {
            return this;
        }
        return asBlock(steps).map(block -> addAsIs("", block)).orElseGet(() -> add(steps));
    }

    /** The text of the steps as one block, where the engine has those. */
    public Optional<String> asBlock(List<Step> steps) {
        BlockNesting nesting = new BlockNesting();
        return dialect.block(Script.body(rendered(steps, text -> SqlFormatter.format(text, BLOCK_MARGIN, nesting))));
    }

    public Script end(String header, boolean managed) {
        if (dialect.transactionalDdl() && !managed) {
            add("", sql.of("commit"));
        }
        return new Script(header, List.copyOf(entries));
    }

    private List<Script.Entry> rendered(List<Step> steps, UnaryOperator<String> layout) {
        return steps.stream()
                .map(step -> new Script.Entry(step.comment(), layout.apply(sql.render(step.statement()))))
                .toList();
    }
}
