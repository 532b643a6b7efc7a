@NullMarked
package dev.unjoin.analyzer.internal.names;

import org.jspecify.annotations.NullMarked;
