/** What the sample, the names and the column order show. Nothing here judges. */
@NullMarked
package dev.unjoin.analyzer.internal.evidence;

import org.jspecify.annotations.NullMarked;
