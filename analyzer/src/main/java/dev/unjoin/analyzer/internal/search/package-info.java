@NullMarked
package dev.unjoin.analyzer.internal.search;

import org.jspecify.annotations.NullMarked;
