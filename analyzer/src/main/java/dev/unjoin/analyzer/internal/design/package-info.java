@NullMarked
package dev.unjoin.analyzer.internal.design;

import org.jspecify.annotations.NullMarked;
