package dev.unjoin.sql.internal.audit;

import dev.unjoin.analyzer.internal.audit.FindingSql.Declaration;
import dev.unjoin.model.TableName;
import dev.unjoin.spi.ConstraintDialect;
import dev.unjoin.spi.SourceTable;
import dev.unjoin.sql.internal.session.Session;
import dev.unjoin.sql.internal.session.Sessions;
import java.util.List;

/** Writes the statements that add keys and references to the tables of one audit. Not thread-safe. */
public interface ConstraintWriter {
    /** A {@link ConstraintDialect} that needs the catalog for its statements. It is not part of the released interface. */
    interface Provider {
        ConstraintWriter writer(Sessions sessions);
    }

    static ConstraintWriter of(Sessions sessions) {
        ConstraintDialect dialect = sessions.read(Session::dialect).constraints();
        return dialect instanceof Provider own
                ? own.writer(sessions)
                : new PlainConstraintWriter(dialect, sessions.read(Session::renderer));
    }

    Declaration addKey(TableName table, List<String> columns, boolean primary);

    Declaration addReference(TableName table, SourceTable.ForeignKey key);

    /** How to run the script and what it locks, a sentence to a line. */
    List<String> instructions();
}
