@NullMarked
package dev.unjoin.dialects.internal.trino;

import org.jspecify.annotations.NullMarked;
