package dev.unjoin.it.support;

import dev.unjoin.spi.Dialect;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;

/** Offers an adapter to the current thread, until closed. */
public final class AdapterOnClassPath implements AutoCloseable {
    private final ClassLoader original = Thread.currentThread().getContextClassLoader();

    /** The folder takes the service file. */
    public AdapterOnClassPath(Class<? extends Dialect> adapter, Path folder) throws IOException {
        Files.writeString(
                Files.createDirectories(folder.resolve("META-INF/services")).resolve(Dialect.class.getName()),
                adapter.getName());
        Thread.currentThread()
                .setContextClassLoader(
                        new URLClassLoader(new URL[] {folder.toUri().toURL()}, original));
    }

    @Override
    public void close() {
        Thread.currentThread().setContextClassLoader(original);
    }
}
