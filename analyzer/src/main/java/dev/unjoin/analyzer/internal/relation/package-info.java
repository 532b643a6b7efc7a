/** Column sets, table metadata and decompositions: the terms that every other package uses. */
@NullMarked
package dev.unjoin.analyzer.internal.relation;

import org.jspecify.annotations.NullMarked;
