@NullMarked
package dev.unjoin.analyzer.internal.proof;

import org.jspecify.annotations.NullMarked;
