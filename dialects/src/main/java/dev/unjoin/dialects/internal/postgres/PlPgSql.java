package dev.unjoin.dialects.internal.postgres;

import dev.unjoin.spi.SqlText;
import dev.unjoin.spi.Step;
import java.util.ArrayList;
import java.util.List;
import org.jooq.QueryPart;
import org.jooq.impl.DSL;

/** Pieces of PL/pgSQL that several steps share. */
final class PlPgSql {
    private PlPgSql() {}

    /** Runs each statement that a query gives. */
    static QueryPart executeEach(SqlText sql, QueryPart query) {
        return sql.of(
                "declare\n  command text;\nbegin\n  for command in (\n{0})\n  loop\n    execute command;\n  end loop;\nend",
                query);
    }

    /**
     * Raises a message that lists the rows of a query, if it has any.
     *
     * @param level {@code exception} or {@code warning}
     */
    static QueryPart raiseList(SqlText sql, String level, String before, QueryPart query, String after) {
        return sql.of("""
                declare
                  found_now text := (
                select string_agg(line, '; ' order by line) from (
                {0}
                ) listed (line));
                begin
                  if found_now is not null then
                    raise {1} using message = {2} || found_now || {3};
                  end if;
                end""", query, DSL.keyword(level), "Unjoin: " + before, after);
    }

    /** Runs the steps only where the condition holds. */
    static List<Step> when(SqlText sql, String comment, QueryPart condition, List<Step> steps) {
        List<Step> all = new ArrayList<>(steps);
        Step first = steps.get(0);
        all.set(
                0,
                new Step(
                        (comment + " " + first.comment()).strip(),
                        sql.of("if {0}\nthen\n{1}", condition, first.statement())));
        all.add(Step.of(sql.of("end if")));
        return all;
    }

    /** A DO statement, in dollar quotes that nothing in the code can end. */
    static String doBlock(String code) {
        String quote = "$unjoin$";
        for (int number = 2; code.contains(quote); number++) {
            quote = "$unjoin" + number + "$";
        }
        return "do " + quote + code + quote;
    }
}
