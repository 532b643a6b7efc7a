@NullMarked
package dev.unjoin.analyzer.internal.audit;

import org.jspecify.annotations.NullMarked;
