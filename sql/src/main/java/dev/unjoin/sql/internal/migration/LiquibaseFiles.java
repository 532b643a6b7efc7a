package dev.unjoin.sql.internal.migration;

import dev.unjoin.model.UnjoinException;
import dev.unjoin.sql.internal.ddl.SqlFormatter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.text.StringEscapeUtils;

/**
 * Changelogs for Liquibase, in XML because its SQL format finds statements and directives by looking at lines, which a
 * name can imitate. The cutover and the repair end in a suffix that {@code includeAll} passes over.
 */
record LiquibaseFiles(List<String> existingNames) {
    private static final Pattern NUMBERED = Pattern.compile("(\\d+)");
    private static final Pattern NOT_XML = Pattern.compile("[\\x00-\\x08\\x0B\\x0C\\x0E-\\x1F\\uFFFE\\uFFFF]");
    private static final String CHANGELOG = """
            <?xml version="1.0" encoding="UTF-8"?>
            <databaseChangeLog xmlns="http://www.liquibase.org/xml/ns/dbchangelog"
                xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
                xsi:schemaLocation="http://www.liquibase.org/xml/ns/dbchangelog
                  http://www.liquibase.org/xml/ns/dbchangelog/dbchangelog-latest.xsd">
              <changeSet id="%s" author="unjoin">
            %s%s    <rollback>
            %s    </rollback>
              </changeSet>
            </databaseChangeLog>
            """;

    Map<String, String> of(Scripts scripts) {
        Versions versions = Versions.among(existingNames, NUMBERED, 3);
        String table = ScriptFolder.slug(scripts.source());
        Map<String, String> files = new LinkedHashMap<>();
        scripts.split().map(Scripts.Split::managed).ifPresent(steps -> {
            String split = versions.after(1) + "-split-" + table;
            String cutover = versions.after(2) + "-cut-over-" + table;
            files.put(split + ".xml", changelog(split, steps.migrate(), steps.rollback()));
            steps.cutover()
                    .ifPresent(script -> files.put(
                            cutover + ".xml.pending",
                            changelog(cutover, script, steps.undoCutover().orElseThrow())));
        });
        scripts.repair().ifPresent(repair -> files.put("repair-" + table + ".sql.review", repair.text()));
        return files;
    }

    private static String changelog(String id, Script forward, Script back) {
        return CHANGELOG.formatted(id, xmlComment(forward.header()), statements(forward), statements(back));
    }

    private static String statements(Script script) {
        return script.entries().stream()
                .map(entry ->
                        xmlComment(entry.comment()) + "    <sql splitStatements=\"false\" stripComments=\"false\">\n"
                                + escaped(entry.sql()) + "\n    </sql>\n")
                .collect(Collectors.joining());
    }

    private static String xmlComment(String text) {
        String lines =
                SqlFormatter.comment(text, 0).replaceAll("(?m)^--", "     ").replaceAll("-(?=-)", "- ");
        return text.isEmpty()
                ? ""
                : "    <!--\n" + StringEscapeUtils.escapeXml10(lines).replace("&apos;", "'") + "    -->\n";
    }

    private static String escaped(String sql) {
        if (NOT_XML.matcher(sql).find()) {
            throw UnjoinException.input(
                    "A name or comment holds a control character that a Liquibase changelog cannot. Use --layout sql.");
        }
        return sql.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace("]]>", "]]&gt;")
                .replace("\r", "&#13;");
    }
}
