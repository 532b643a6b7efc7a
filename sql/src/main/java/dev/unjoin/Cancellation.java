package dev.unjoin;

import dev.unjoin.model.Beta;
import dev.unjoin.model.ErrorCode;
import dev.unjoin.sql.internal.session.Meter;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Stops the calls of each {@link Unjoin} that was given it, from any thread. It cannot be reset. */
@Beta
public final class Cancellation implements AutoCloseable {
    private final Set<Meter> running = ConcurrentHashMap.newKeySet();
    private volatile boolean cancelled;
    private @Nullable Thread shutdownHook;

    /** One that is also cancelled when the JVM shuts down, as on Ctrl-C, until it is closed. */
    public static Cancellation onShutdown() {
        Cancellation cancellation = new Cancellation();
        cancellation.shutdownHook = new Thread(cancellation::cancel);
        Runtime.getRuntime().addShutdownHook(cancellation.shutdownHook);
        return cancellation;
    }

    /**
     * Cancels the running statements on the server, and waits briefly for them to end. Their calls, and later ones, fail
     * with {@link ErrorCode#CANCELLED}.
     */
    public void cancel() {
        cancelled = true;
        running.forEach(Meter::cancel);
    }

    void register(Meter meter) {
        running.add(meter);
        if (cancelled) {
            meter.cancel();
        }
    }

    void unregister(Meter meter) {
        running.remove(meter);
    }

    /** Only one from {@link #onShutdown} needs closing. */
    @Override
    public void close() {
        try {
            if (shutdownHook != null) {
                Runtime.getRuntime().removeShutdownHook(shutdownHook);
            }
        } catch (IllegalStateException shuttingDown) {
            // The hook is running already.
        }
    }
}
