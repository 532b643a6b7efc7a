package dev.unjoin.sql.internal.migration;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * Changelogs for Liquibase, in XML because its SQL format finds statements and directives by looking at lines, which a
 * name can imitate. The cutover and the repair end in a suffix that {@code includeAll} passes over.
 */
record LiquibaseFiles(List<String> existingNames) {
    private static final Pattern NUMBERED = Pattern.compile("(\\d+)");

    Map<String, String> of(Scripts scripts) {
        Versions versions = Versions.among(existingNames, NUMBERED, 3);
        String table = ScriptFolder.slug(scripts.source());
        Map<String, String> files = new LinkedHashMap<>();
        scripts.split().map(Scripts.Split::managed).ifPresent(steps -> {
            String split = versions.after(1) + "-split-" + table;
            String cutover = versions.after(2) + "-cut-over-" + table;
            files.put(split + ".xml", Changelog.of(split, steps.migrate(), steps.rollback()));
            steps.cutover()
                    .ifPresent(script -> files.put(
                            cutover + ".xml.pending",
                            Changelog.of(cutover, script, steps.undoCutover().orElseThrow())));
        });
        scripts.repair().ifPresent(repair -> files.put("repair-" + table + ".sql.review", repair.text()));
        return files;
    }
}
