package dev.unjoin.sql.internal.connect;

import dev.unjoin.analyzer.internal.text.Message;
import dev.unjoin.analyzer.internal.text.Option;
import dev.unjoin.model.ErrorCode;
import dev.unjoin.spi.Dialect;
import dev.unjoin.sql.internal.session.Failures;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Driver;
import java.util.List;
import java.util.Objects;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.jar.JarFile;
import java.util.stream.Stream;

/** Offers the drivers and adapters in a user's jars to the current thread, until closed on that thread. */
public final class DriverJars implements AutoCloseable {
    private final ClassLoader previous = Thread.currentThread().getContextClassLoader();

    private DriverJars() {}

    /** Each path is a jar or a folder of jars. */
    public static DriverJars load(List<Path> paths) {
        DriverJars jars = new DriverJars();
        if (paths.isEmpty()) {
            return jars;
        }
        URL[] urls = paths.stream()
                .flatMap(path -> jarsAt(path).stream())
                .map(DriverJars::url)
                .toArray(URL[]::new);
        // The loader is never closed: drivers load classes from their own threads and shutdown hooks.
        ClassLoader loader = new URLClassLoader(urls, jars.previous);
        Thread.currentThread().setContextClassLoader(loader);
        try {
            for (Class<?> service : List.of(Driver.class, Dialect.class)) {
                ServiceLoader.load(service, loader).stream()
                        .filter(provider -> loader.equals(provider.type().getClassLoader()))
                        .forEach(provider -> Objects.requireNonNull(provider.get()));
            }
        } catch (ServiceConfigurationError | LinkageError unloadable) {
            jars.close();
            throw Message.of(
                            "Cannot load a class from ",
                            Option.DRIVER,
                            ". " + Failures.summary(unloadable)
                                    + " Give every jar that the driver needs, in a version for this Java.")
                    .failure(ErrorCode.MISSING_DRIVER, unloadable);
        }
        return jars;
    }

    private static List<Path> jarsAt(Path path) {
        if (!Files.isDirectory(path)) {
            return List.of(path);
        }
        try (Stream<Path> files = Files.list(path)) {
            List<Path> jars = files.filter(file -> file.toString().endsWith(".jar"))
                    .sorted()
                    .toList();
            if (jars.isEmpty()) {
                throw Message.of("The folder " + path + " holds no jar. Check ", Option.DRIVER, ".")
                        .failure(ErrorCode.MISSING_DRIVER);
            }
            return jars;
        } catch (IOException unreadable) {
            throw Message.of("Cannot list the folder " + path + ". Check ", Option.DRIVER, ".")
                    .failure(ErrorCode.MISSING_DRIVER, unreadable);
        }
    }

    private static URL url(Path jar) {
        if (!Files.exists(jar)) {
            throw Message.of("There is no file " + jar + ". Check ", Option.DRIVER, ".")
                    .failure(ErrorCode.NOT_FOUND);
        }
        try {
            new JarFile(jar.toFile()).close();
            return jar.toUri().toURL();
        } catch (IOException unreadable) {
            throw Message.of(jar + " is not a readable jar. Check ", Option.DRIVER, ".")
                    .failure(ErrorCode.MISSING_DRIVER, unreadable);
        }
    }

    @Override
    public void close() {
        Thread.currentThread().setContextClassLoader(previous);
    }
}
