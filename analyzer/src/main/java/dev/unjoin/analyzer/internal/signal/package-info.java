/** The signals by which a design is chosen: one enum for each kind of choice. Their weights are fitted. */
@NullMarked
package dev.unjoin.analyzer.internal.signal;

import org.jspecify.annotations.NullMarked;
