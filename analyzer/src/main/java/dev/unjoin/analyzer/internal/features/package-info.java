@NullMarked
package dev.unjoin.analyzer.internal.features;

import org.jspecify.annotations.NullMarked;
