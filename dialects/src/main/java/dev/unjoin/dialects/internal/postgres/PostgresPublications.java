package dev.unjoin.dialects.internal.postgres;

import dev.unjoin.analyzer.internal.text.Message;
import dev.unjoin.analyzer.internal.text.Option;
import dev.unjoin.dialects.internal.Rows;
import dev.unjoin.model.Notice;
import dev.unjoin.model.TableName;
import dev.unjoin.spi.SqlText;
import dev.unjoin.spi.Step;
import dev.unjoin.sql.internal.migration.MigrationContext;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jooq.QueryPart;

/**
 * Publications of all tables, or of all in a schema. They take in each new table, and a subscriber that lacks one stops
 * for every table. One that lists the source is among the {@link PostgresDependents}.
 */
record PostgresPublications(MigrationContext context) {
    private static final int FIRST_WITH_SCHEMAS = 15;

    /** Those that cover the schema of the source, or of the new tables. */
    List<String> names(Connection connection) throws SQLException {
        String ofSchemas = connection.getMetaData().getDatabaseMajorVersion() < FIRST_WITH_SCHEMAS
                ? "? = ? and false"
                : "oid in (select pnpubid from pg_catalog.pg_publication_namespace, pg_catalog.pg_namespace n where n.oid = pnnspid and nspname in (?, ?))";
        return Rows.query(
                connection,
                "select pubname from pg_catalog.pg_publication where puballtables or " + ofSchemas + " order by 1",
                row -> row.getString(1),
                context.source().schema(),
                context.site().view().schema());
    }

    List<Notice> notice(Connection connection) throws SQLException {
        List<String> names = names(connection);
        Message acceptance = context.choices().acceptPublications()
                ? Message.of("")
                : Message.of(" The scripts refuse until you write them with ", Option.ACCEPT_PUBLICATIONS, ".");
        return names.isEmpty()
                ? List.of()
                : List.of(Message.of(
                                "The publication " + String.join(", ", names) + " takes in whole schemas. "
                                        + subscriberNeeds(),
                                acceptance)
                        .notice(Notice.Code.PUBLISHED));
    }

    /** The marker stands for all the new tables. The failure undoes it, so no subscriber hears of it. */
    List<Step> refuseMigration() {
        return refuse(
                "The new tables would be published by ",
                PostgresOids.ofAll(context.sql(), List.of(context.marker().name())));
    }

    List<Step> refuseCutover() {
        return refuse(
                "The cutover would end the replication of " + context.source() + " by the publication ",
                PostgresOids.family(context.sql(), context.source()));
    }

    /** A query for the names of those that publish any of some tables. */
    QueryPart of(QueryPart tables) {
        return context.sql().of("""
                select distinct pubname::text from pg_catalog.pg_publication_tables, pg_catalog.pg_class c, pg_catalog.pg_namespace n
                where n.oid = relnamespace and (schemaname, tablename) = (nspname, relname) and c.oid in (
                {0})""", tables);
    }

    private List<Step> refuse(String problem, QueryPart tables) {
        SqlText sql = context.sql();
        String next = ". " + subscriberNeeds() + " Then write the migration again with --"
                + Option.ACCEPT_PUBLICATIONS.id() + ".";
        return context.choices().acceptPublications()
                ? List.of()
                : List.of(new Step(
                        "A subscriber that lacks a published table stops for all tables.",
                        PlPgSql.raiseList(sql, "exception", problem, of(tables), next)));
    }

    private String subscriberNeeds() {
        String tables = Stream.concat(context.site().tables().stream(), context.marker().tables().stream())
                .map(TableName::toString)
                .collect(Collectors.joining(", "));
        return "Each subscriber needs " + tables + " with their primary keys before the migration runs, or it stops for"
                + " every table. Afterwards it needs ALTER SUBSCRIPTION ... REFRESH PUBLICATION, from a publication that has them. From the cutover on its "
                + context.source() + " gets no changes, so it needs the view too.";
    }
}
