@NullMarked
package dev.unjoin.analyzer.internal.tree;

import org.jspecify.annotations.NullMarked;
