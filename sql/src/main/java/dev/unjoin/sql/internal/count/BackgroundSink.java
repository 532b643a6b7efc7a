package dev.unjoin.sql.internal.count;

import dev.unjoin.analyzer.internal.probe.TableProbe.RowSink;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;

/** Passes rows on from another thread, in order, while the next ones are fetched. Once it is closed, all have arrived. */
final class BackgroundSink implements RowSink, AutoCloseable {
    /** Two batches are in memory at once. */
    private static final int VALUES_IN_BATCH = 30_000;

    private final RowSink sink;
    private final ExecutorService thread = Executors.newSingleThreadExecutor(task -> new Thread(task, "unjoin-rows"));
    private List<@Nullable String[]> batch = new ArrayList<>();
    private CompletableFuture<Void> passing = CompletableFuture.allOf();

    BackgroundSink(RowSink sink) {
        this.sink = sink;
    }

    @Override
    public void accept(@Nullable String[] row) {
        batch.add(row.clone());
        if (batch.size() * row.length >= VALUES_IN_BATCH) {
            awaitPassing();
            List<@Nullable String[]> full = batch;
            batch = new ArrayList<>();
            passing = CompletableFuture.runAsync(() -> full.forEach(sink::accept), thread);
        }
    }

    private void awaitPassing() {
        try {
            passing.join();
        } catch (CompletionException failure) {
            // Running out of memory has a message of its own.
            if (failure.getCause() instanceof Error cause) {
                throw cause;
            }
            throw failure;
        } finally {
            passing = CompletableFuture.allOf();
        }
    }

    @Override
    public void close() {
        thread.shutdown();
        awaitPassing();
        batch.forEach(sink::accept);
    }
}
