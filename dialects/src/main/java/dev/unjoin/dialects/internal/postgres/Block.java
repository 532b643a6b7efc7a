package dev.unjoin.dialects.internal.postgres;

import dev.unjoin.spi.SqlText;
import dev.unjoin.spi.Step;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jooq.QueryPart;

/** Collects PL/pgSQL from top to bottom. Templates are those of {@link SqlText#of}. Not thread-safe. */
final class Block {
    private static final Pattern CLOSES = Pattern.compile("end( if| loop)?|else|exception .* then");

    private final SqlText sql;
    private final List<Step> steps = new ArrayList<>();
    private final List<QueryPart> opened = new ArrayList<>();
    private String comment = "";

    Block(SqlText sql) {
        this.sql = sql;
    }

    /** A comment for what comes next. */
    Block note(String text) {
        comment = (comment + " " + text).strip();
        return this;
    }

    /** Lines that take no semicolon, such as {@code if … then} or {@code loop}. */
    Block open(String template, Object... parts) {
        opened.add(sql.of(template, parts));
        return this;
    }

    Block add(String template, Object... parts) {
        return add(sql.of(template, parts));
    }

    Block add(QueryPart statement) {
        // A script parts its steps by empty lines, and none should come before the end of a branch.
        if (comment.isEmpty()
                && !steps.isEmpty()
                && CLOSES.matcher(sql.render(opened.isEmpty() ? statement : opened.get(0)))
                        .matches()) {
            Step last = steps.remove(steps.size() - 1);
            comment = last.comment();
            opened.add(0, sql.of("{0};", last.statement()));
        }
        opened.add(statement);
        steps.add(new Step(comment, sql.join("\n", opened)));
        opened.clear();
        comment = "";
        return this;
    }

    Block add(List<Step> more) {
        more.forEach(step -> note(step.comment()).add(step.statement()));
        return this;
    }

    /** One statement under a condition. */
    Block when(QueryPart condition, String template, Object... parts) {
        return open("if {0}\nthen", condition).add(template, parts).add("end if");
    }

    /** Raises an error with a condition's name or an SQLSTATE. The message is an expression or a string. */
    Block failIf(QueryPart condition, String code, Object message) {
        return when(condition, "raise exception using errcode = {0}, message = {1}", code, message);
    }

    /** Opens a block, which {@code end} closes. Where a column could have its name, a variable is {@code own.name}. */
    Block declare(List<QueryPart> variables) {
        return open("<<own>>\ndeclare\n{0};\nbegin", sql.join(";\n", variables));
    }

    List<Step> steps() {
        return List.copyOf(steps);
    }
}
