@NullMarked
package dev.unjoin.analyzer.internal.text;

import org.jspecify.annotations.NullMarked;
