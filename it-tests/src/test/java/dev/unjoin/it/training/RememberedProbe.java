package dev.unjoin.it.training;

import dev.unjoin.analyzer.internal.audit.Endpoint;
import dev.unjoin.analyzer.internal.audit.Inclusion;
import dev.unjoin.analyzer.internal.audit.Link;
import dev.unjoin.analyzer.internal.audit.SchemaProbe;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Properties;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Keeps a database's answers in a file, and opens the database only for a question that is new. Thread-safe. */
public final class RememberedProbe implements SchemaProbe {
    private static final String SEPARATOR = " ";

    private final Path file;
    private final Supplier<SchemaProbe> database;
    private final Properties answers = new Properties();

    public RememberedProbe(Path file, Supplier<SchemaProbe> database) throws IOException {
        this.file = file;
        this.database = database;
        if (Files.exists(file)) {
            try (InputStream in = Files.newInputStream(file)) {
                answers.load(in);
            }
        }
    }

    public void save() throws IOException {
        try (OutputStream out = Files.newOutputStream(file)) {
            answers.store(out, null);
        }
    }

    @Override
    public Optional<Inclusion> include(Link link, boolean withRange) {
        return inclusion("include " + link.label() + withRange, probe -> probe.include(link, withRange));
    }

    @Override
    public Optional<Inclusion> includeWhere(Link link, String typeColumn, List<String> names) {
        return inclusion(
                "include " + link.label() + typeColumn + names, probe -> probe.includeWhere(link, typeColumn, names));
    }

    @Override
    public synchronized Set<Link> spotCheck(List<Link> links) {
        List<Link> unknown =
                links.stream().filter(link -> !answers.containsKey(spot(link))).toList();
        if (!unknown.isEmpty()) {
            Set<Link> hits = database.get().spotCheck(unknown);
            unknown.forEach(link -> answers.setProperty(spot(link), String.valueOf(hits.contains(link))));
        }
        return links.stream()
                .filter(link -> Boolean.parseBoolean(answers.getProperty(spot(link))))
                .collect(Collectors.toSet());
    }

    @Override
    public boolean isUnique(Endpoint columns) {
        return Boolean.parseBoolean(answer("unique " + columns.label(), probe -> probe.isUnique(columns)));
    }

    @Override
    public boolean repeatsInFirstRows(Endpoint columns) {
        return Boolean.parseBoolean(answer("repeats " + columns.label(), probe -> probe.repeatsInFirstRows(columns)));
    }

    @Override
    public OptionalLong countValues(Endpoint columns) {
        return OptionalLong.of(Long.parseLong(answer(
                "values " + columns.label(), probe -> probe.countValues(columns).orElseThrow())));
    }

    @Override
    public Set<String> namesIn(Endpoint column, List<String> names) {
        String found = answer(
                "names " + column.label() + names, probe -> String.join(SEPARATOR, probe.namesIn(column, names)));
        return found.isEmpty() ? Set.of() : Set.of(found.split(SEPARATOR, -1));
    }

    private Optional<Inclusion> inclusion(String question, Function<SchemaProbe, Optional<Inclusion>> ask) {
        String text = answer(question, probe -> {
            Inclusion found = ask.apply(probe).orElseThrow(() -> new IllegalStateException("Refused: " + question));
            return LongStream.of(
                            found.rows(),
                            found.values(),
                            found.orphanRows(),
                            found.orphanValues(),
                            found.keys(),
                            found.keysInRange())
                    .mapToObj(String::valueOf)
                    .collect(Collectors.joining(SEPARATOR));
        });
        long[] counts =
                Stream.of(text.split(SEPARATOR, -1)).mapToLong(Long::parseLong).toArray();
        return Optional.of(new Inclusion(counts[0], counts[1], counts[2], counts[3], counts[4], counts[5]));
    }

    private synchronized String answer(String question, Function<SchemaProbe, Object> ask) {
        return (String) answers.computeIfAbsent(question, unseen -> String.valueOf(ask.apply(database.get())));
    }

    private static String spot(Link link) {
        return "spot " + link.label();
    }
}
