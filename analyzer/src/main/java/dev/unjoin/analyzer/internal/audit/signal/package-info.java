@NullMarked
package dev.unjoin.analyzer.internal.audit.signal;

import org.jspecify.annotations.NullMarked;
