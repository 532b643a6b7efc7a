@NullMarked
package dev.unjoin.analyzer.internal.witness;

import org.jspecify.annotations.NullMarked;
