@NullMarked
package dev.unjoin.analyzer.internal.shape;

import org.jspecify.annotations.NullMarked;
