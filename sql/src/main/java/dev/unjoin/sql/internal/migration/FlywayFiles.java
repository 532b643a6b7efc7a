package dev.unjoin.sql.internal.migration;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * Versioned and undo migrations for Flyway. The cutover and the repair end in a suffix that Flyway ignores, since each
 * needs a person's decision.
 */
record FlywayFiles(List<String> existingNames) {
    private static final Pattern VERSIONED = Pattern.compile("[VUB](\\d+)[\\d._]*?(__|\\.sql)");

    Map<String, String> of(Scripts scripts) {
        Versions versions = Versions.among(existingNames, VERSIONED, 1);
        String table = ScriptFolder.slug(scripts.source());
        Map<String, String> files = new LinkedHashMap<>();
        scripts.split().map(Scripts.Split::managed).ifPresent(steps -> {
            String split = versions.after(1) + "__split_" + table + ".sql";
            String cutover = versions.after(2) + "__cut_over_" + table + ".sql";
            add(files, "V" + split, "", steps.migrate());
            add(files, "U" + split, "", steps.rollback());
            steps.cutover().ifPresent(script -> add(files, "V" + cutover, ".pending", script));
            steps.undoCutover().ifPresent(script -> add(files, "U" + cutover, ".pending", script));
        });
        scripts.repair().ifPresent(repair -> files.put("repair_" + table + ".sql.review", repair.text()));
        return files;
    }

    private static void add(Map<String, String> files, String name, String suffix, Script script) {
        String text = script.text();
        files.put(name + suffix, text);
        if (text.contains("${")) {
            // It is part of a name or a comment, and Flyway would take it for a placeholder.
            files.put(name + ".conf", "placeholderReplacement=false\n");
        }
    }
}
