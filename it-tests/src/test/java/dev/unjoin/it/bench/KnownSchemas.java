package dev.unjoin.it.bench;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.unjoin.analyzer.internal.audit.SchemaProbe;
import dev.unjoin.analyzer.internal.audit.TableProfile;
import dev.unjoin.it.support.Cli;
import dev.unjoin.it.support.TestDatabase;
import dev.unjoin.it.training.AuditTrainer;
import dev.unjoin.it.training.InventedSchema;
import dev.unjoin.it.training.KnownSchema;
import dev.unjoin.it.training.RememberedProbe;
import dev.unjoin.model.Options;
import dev.unjoin.model.Progress;
import dev.unjoin.sql.internal.audit.AuditScope;
import dev.unjoin.sql.internal.audit.SqlAuditProbe;
import dev.unjoin.sql.internal.session.Meter;
import dev.unjoin.sql.internal.session.Session;
import dev.unjoin.sql.internal.session.Sessions;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/**
 * The databases in {@code DATA/schemas}, and invented ones. Their profiles and answers are kept under {@code target}, so PostgreSQL is
 * started and loaded only when there is something new to ask.
 */
final class KnownSchemas implements AutoCloseable {
    private static final ObjectMapper JSON =
            new ObjectMapper().disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);

    private static final int INVENTED_SCHEMAS = 30;

    private final Path cache = Cli.root().resolve("it-tests/target/audit-answers");
    private final List<KnownSchema> real = new ArrayList<>();
    private final List<KnownSchema> invented = new ArrayList<>();
    private final List<RememberedProbe> probes = new ArrayList<>();
    private final Map<String, Opened> opened = new HashMap<>();
    private @Nullable TestDatabase database;

    private record Opened(Session session, List<TableProfile> tables, SchemaProbe probe) {}

    KnownSchemas(Path data) throws IOException {
        Files.createDirectories(cache);
        for (Path folder : list(data.resolve("schemas"))) {
            String name = folder.getFileName().toString();
            real.add(remembered(
                    name,
                    JSON.readValue(folder.resolve("keys.json").toFile(), KnownSchema.Declared.class),
                    target -> load(target, folder, name)));
        }
        for (int seed = 0; seed < INVENTED_SCHEMAS; seed++) {
            InventedSchema schema = new InventedSchema(seed);
            // Named for its content, so that answers about an earlier generator's are not taken.
            String name = "invented_" + Integer.toHexString(schema.statements().hashCode());
            invented.add(remembered(
                    name, schema.declared(), target -> create(target, name, String.join(";", schema.statements()))));
        }
    }

    List<KnownSchema> real() {
        return real;
    }

    AuditTrainer trainer() {
        return new AuditTrainer(real, invented, TrainBenchmark.SEED);
    }

    @Override
    public void close() throws IOException {
        opened.values().forEach(schema -> schema.session().close());
        for (RememberedProbe probe : probes) {
            probe.save();
        }
    }

    private KnownSchema remembered(String name, KnownSchema.Declared declared, Consumer<TestDatabase> loader)
            throws IOException {
        Path profiles = cache.resolve(name + ".json");
        if (!Files.exists(profiles)) {
            JSON.writeValue(
                    profiles.toFile(),
                    open(name, loader).tables().stream().map(StoredProfile::of).toList());
        }
        RememberedProbe probe = new RememberedProbe(
                cache.resolve(name + ".properties"), () -> open(name, loader).probe());
        probes.add(probe);
        List<TableProfile> tables = Stream.of(JSON.readValue(profiles.toFile(), StoredProfile[].class))
                .map(StoredProfile::profile)
                .toList();
        return new KnownSchema(name, tables, probe, declared);
    }

    /** A schema that is there already is taken as it is. */
    private synchronized Opened open(String name, Consumer<TestDatabase> loader) {
        return opened.computeIfAbsent(name, unseen -> {
            if (database == null) {
                database = Bench.postgres();
            }
            if (database.rows("select 1 from pg_namespace where nspname = '" + name + "'")
                    .isEmpty()) {
                loader.accept(database);
            }
            Session session = Session.open(database.dataSource(), 1, new Meter(Options.defaults(), Progress.SILENT));
            SqlAuditProbe probe = SqlAuditProbe.of(
                    Sessions.of(session), new AuditScope(List.of(name), List.of(), List.of()), Options.defaults());
            List<TableProfile> tables = probe.labels().tables().stream()
                    .map(table -> probe.profile(table.name(), reason -> {}).orElseThrow())
                    .toList();
            return new Opened(session, tables, probe.references());
        });
    }

    private static void create(TestDatabase database, String schema, String tables) {
        database.execute("create schema " + schema + "; set search_path = " + schema + "; " + tables);
    }

    private static void load(TestDatabase database, Path folder, String schema) {
        try {
            create(database, schema, Files.readString(folder.resolve("schema.sql")));
            for (Path file : list(folder)) {
                String name = file.getFileName().toString();
                if (name.endsWith(".csv.gz")) {
                    try (InputStream data = new GZIPInputStream(Files.newInputStream(file))) {
                        Bench.copy(database, schema + ".\"" + name.replace(".csv.gz", "") + '"', data);
                    }
                }
            }
        } catch (IOException | SQLException failure) {
            throw new IllegalStateException("Could not load " + folder, failure);
        }
    }

    private static List<Path> list(Path folder) throws IOException {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.sorted().toList();
        }
    }
}
