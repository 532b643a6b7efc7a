package dev.unjoin.dialects.internal;

import dev.unjoin.spi.Transactions;
import java.sql.Connection;

/** For an engine whose driver is asked for no transaction at all. */
public final class NoTransactions implements Transactions {
    @Override
    public boolean beginReading(Connection connection) {
        return false;
    }

    @Override
    public void endReading(Connection connection) {}
}
