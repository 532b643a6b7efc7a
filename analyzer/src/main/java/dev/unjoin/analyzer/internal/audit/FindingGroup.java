package dev.unjoin.analyzer.internal.audit;

import dev.unjoin.analyzer.internal.text.Words;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Findings of one priority and kind, the weightiest first. */
public record FindingGroup(Priority priority, Finding.Kind kind, List<Finding> findings) {
    /** The most urgent first. The findings are ranked already. */
    public static Map<Priority, List<FindingGroup>> byPriority(List<Finding> findings) {
        return findings.stream()
                .collect(Collectors.groupingBy(finding -> List.of(finding.priority(), finding.kind())))
                .values()
                .stream()
                .map(alike ->
                        new FindingGroup(alike.get(0).priority(), alike.get(0).kind(), alike))
                .sorted(Comparator.comparing(FindingGroup::kind))
                .collect(Collectors.groupingBy(FindingGroup::priority, TreeMap::new, Collectors.toList()));
    }

    public String title() {
        if (findings.size() == 1) {
            return findings.get(0).title();
        }
        List<String> tables = findings.stream()
                .map(finding -> finding.where().table())
                .distinct()
                .toList();
        String where = tables.size() == 1 ? tables.get(0) : Words.count(tables.size(), "table");
        return Words.number(findings.size()) + " " + kind.ofSeveral()
                + (tables.size() < findings.size() ? ", in " + where : "");
    }
}
