package dev.unjoin.sql.internal.migration;

import dev.unjoin.analyzer.internal.names.UniqueNames;
import dev.unjoin.analyzer.internal.text.Message;
import dev.unjoin.analyzer.internal.text.Option;
import dev.unjoin.model.Analysis;
import dev.unjoin.model.ErrorCode;
import dev.unjoin.model.TableName;
import dev.unjoin.spi.MigrationDialect;
import dev.unjoin.spi.MigrationSite;
import dev.unjoin.spi.SourceTable;
import dev.unjoin.sql.internal.catalog.IdentifierResolver;
import dev.unjoin.sql.internal.count.Relation;
import dev.unjoin.sql.internal.ddl.ColumnExpressions;
import dev.unjoin.sql.internal.ddl.PhysicalTable;
import dev.unjoin.sql.internal.ddl.SchemaNames;
import dev.unjoin.sql.internal.ddl.TableDdl;
import dev.unjoin.sql.internal.ddl.TablePlanner;
import dev.unjoin.sql.internal.session.Session;
import java.nio.charset.StandardCharsets;
import java.sql.DatabaseMetaData;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jooq.QueryPart;

/** Plans a migration: its tables, and the schema and name of each object. */
record MigrationPlanner(Session session, SourceTable source, Optional<String> targetSchema) {
    /** Only such a source can be replaced by a copy of itself. */
    static boolean isBaseTable(SourceTable source) {
        return switch (source.entry().kind()) {
            case TABLE, PARTITIONED_TABLE -> true;
            case PARTITION, VIEW, MATERIALIZED_VIEW, FOREIGN_TABLE -> false;
        };
    }

    MigrationPlan plan(Analysis proved, Optional<String> loadSql) {
        TableName from = source.name();
        TableName beside =
                new TableName(from.catalog(), targetSchema.map(this::schema).orElse(from.schema()), from.name());
        UniqueNames besideSource = SchemaNames.beside(session, from);
        UniqueNames names = beside.equals(from) ? besideSource : SchemaNames.beside(session, beside);
        if (!beside.equals(from) && !names.reserve(from.name())) {
            throw Message.of(
                            beside + " exists, and the view needs that name. Roll the earlier migration"
                                    + " back, or choose another ",
                            Option.TARGET_SCHEMA,
                            ".")
                    .failure(ErrorCode.ALREADY_EXISTS);
        }
        List<PhysicalTable> tables = new TablePlanner(
                        session, Relation.whole(session.dialect(), source), proved.columns(), true)
                .plan(proved.tables(), beside, names);
        TableDdl ddl = TableDdl.of(session);
        MigrationDialect dialect = ddl.dialect();
        MigrationSite site = new MigrationSite(
                ddl.sql(),
                source,
                tables.stream().map(PhysicalTable::name).toList(),
                beside.equals(from) ? renamed(from, names.take(from.name(), "_joined")) : beside,
                new Rejoin(new ColumnExpressions(session.dialect(), source, ddl.sql()), tables.get(0), true).select(),
                renamed(from, besideSource.take(from.name(), "_backup")),
                mark(tables),
                session.withConnection(session.dialect().catalog()::searchPath));
        dialect.refusal(site).ifPresent(MigrationPlanner::refuse);
        Optional<TableName> marker = dialect.isUnmarked(site, site.view()).isPresent()
                ? Optional.empty()
                : Optional.of(renamed(beside, names.take("unjoin", "_" + fingerprint(tables))));
        return new MigrationPlan(
                session.dialect(),
                site,
                tables,
                marker,
                indexes(ddl, tables, names),
                isBaseTable(source)
                        ? session.withConnection(connection -> dialect.cutover(connection, site))
                        : Optional.empty(),
                loadSql);
    }

    /** An existing schema that the name means, else a new one, with its letter case folded as the engine would. */
    private String schema(String typed) {
        String bare = IdentifierResolver.unquoted(typed);
        return session.withConnection(connection -> {
            int limit = session.dialect().migrations().maxNameBytes(connection);
            if (bare.isBlank()
                    || IdentifierResolver.split(typed, '.').size() > 1
                    || bare.getBytes(StandardCharsets.UTF_8).length > limit) {
                throw Message.of(
                                Option.TARGET_SCHEMA,
                                " takes one name of at most " + limit + " bytes, in double quotes if it has a dot.")
                        .failure(ErrorCode.INVALID_OPTION);
            }
            session.dialect().migrations().schemaRefusal(connection, bare).ifPresent(MigrationPlanner::refuse);
            DatabaseMetaData metadata = connection.getMetaData();
            String folded = !bare.equals(typed)
                    ? bare
                    : metadata.storesLowerCaseIdentifiers()
                            ? bare.toLowerCase(Locale.ROOT)
                            : metadata.storesUpperCaseIdentifiers() ? bare.toUpperCase(Locale.ROOT) : bare;
            List<String> schemas = session
                    .dialect()
                    .catalog()
                    .tables(connection, source.name().catalog())
                    .stream()
                    .flatMap(table -> Stream.ofNullable(table.name().schema()))
                    .distinct()
                    .toList();
            return IdentifierResolver.matches(typed, name -> folded, schemas, Function.identity()).stream()
                    .findFirst()
                    .orElse(folded);
        });
    }

    /** An adapter gives plain text, in which the flag stands for the option. */
    private static void refuse(String reason) {
        Message message =
                spelling -> reason.replace("--" + Option.TARGET_SCHEMA.id(), Option.TARGET_SCHEMA.in(spelling));
        throw message.failure(ErrorCode.UNSUPPORTED);
    }

    private static List<QueryPart> indexes(TableDdl ddl, List<PhysicalTable> tables, UniqueNames names) {
        List<QueryPart> statements = new ArrayList<>();
        if (ddl.dialect().keys() == MigrationDialect.Keys.NOT_ENFORCED) {
            return statements;
        }
        for (PhysicalTable table : tables) {
            table.references().stream()
                    .map(PhysicalTable::primaryKey)
                    .distinct()
                    .filter(columns -> Collections.indexOfSubList(table.primaryKey(), columns) != 0)
                    .forEach(columns -> ddl.dialect()
                            .createIndex(
                                    ddl.sql(),
                                    names.take(table.name().name() + "_" + String.join("_", columns), "_idx"),
                                    table.name(),
                                    columns)
                            .ifPresent(statements::add));
        }
        return statements;
    }

    private String mark(List<PhysicalTable> tables) {
        return "Made by Unjoin migration " + fingerprint(tables) + ".";
    }

    /** The same for the same migration, so that writing it again gives the same scripts. */
    private String fingerprint(List<PhysicalTable> tables) {
        String identity = source.name() + " "
                + tables.stream()
                        .map(table -> table.name() + " " + table.columnNames())
                        .toList();
        return HexFormat.of().toHexDigits(identity.hashCode());
    }

    private static TableName renamed(TableName table, String name) {
        return new TableName(table.catalog(), table.schema(), name);
    }
}
