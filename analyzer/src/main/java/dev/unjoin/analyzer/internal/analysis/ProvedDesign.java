package dev.unjoin.analyzer.internal.analysis;

import dev.unjoin.analyzer.internal.shape.Shapes;
import dev.unjoin.model.Analysis;
import dev.unjoin.model.Column;
import dev.unjoin.model.Dependency;
import dev.unjoin.model.NearDependency;
import dev.unjoin.model.Notice;
import dev.unjoin.model.SuggestedTable;
import dev.unjoin.model.TreeNode;
import java.util.List;

/** What the analyzer found, before the database's own details are added to make an {@link Analysis}. */
public record ProvedDesign(
        List<Column> columns,
        TreeNode tree,
        List<SuggestedTable> tables,
        Shapes shapes,
        List<Dependency> furtherOptions,
        List<NearDependency> nearDependencies,
        Advice advice,
        boolean partial,
        List<Notice> notices) {}
