package dev.unjoin.dialects.internal.mariadb;

import dev.unjoin.spi.ConstraintDialect;
import dev.unjoin.spi.SourceColumn;

/** For MariaDB and MySQL, where a foreign key needs an index, which long text cannot have. */
final class MariaDbConstraints implements ConstraintDialect {
    @Override
    public boolean keyImpliesNotNull() {
        return true;
    }

    @Override
    public boolean canRefer(SourceColumn from, SourceColumn to) {
        return !from.mayBeLong() && !to.mayBeLong() && ConstraintDialect.super.canRefer(from, to);
    }
}
