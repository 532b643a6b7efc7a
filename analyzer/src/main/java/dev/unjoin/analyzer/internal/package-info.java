@NullMarked
package dev.unjoin.analyzer.internal;

import org.jspecify.annotations.NullMarked;
