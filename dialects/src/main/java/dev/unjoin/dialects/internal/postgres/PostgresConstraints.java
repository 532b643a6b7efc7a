package dev.unjoin.dialects.internal.postgres;

import dev.unjoin.model.ColumnKind;
import dev.unjoin.spi.ConstraintDialect;
import dev.unjoin.spi.SourceColumn;
import dev.unjoin.sql.internal.audit.ConstraintWriter;
import dev.unjoin.sql.internal.session.Sessions;
import java.util.Objects;
import java.util.regex.Pattern;

/** Foreign keys may join whole numbers, or strings, of different sizes. */
final class PostgresConstraints implements ConstraintDialect, ConstraintWriter.Provider {
    private static final Pattern WHOLE = Pattern.compile("smallint|integer|bigint");
    private static final Pattern STRING = Pattern.compile("text|character( varying)?(\\(\\d+\\))?");

    @Override
    public ConstraintWriter writer(Sessions sessions) {
        return new PostgresConstraintWriter(sessions);
    }

    @Override
    public boolean canRefer(SourceColumn from, SourceColumn to) {
        boolean strings = is(STRING, from) && is(STRING, to) && Objects.equals(from.collation(), to.collation());
        boolean toNumeric = to.declaredType().startsWith("numeric") && to.kind() != ColumnKind.OTHER;
        return strings
                || (is(WHOLE, from) && is(WHOLE, to))
                || (toNumeric && (is(WHOLE, from) || from.declaredType().startsWith("numeric")))
                || ConstraintDialect.super.canRefer(from, to);
    }

    private static boolean is(Pattern type, SourceColumn column) {
        return type.matcher(column.declaredType()).matches();
    }
}
