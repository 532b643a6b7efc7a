@NullMarked
package dev.unjoin.dialects.internal.duckdb;

import org.jspecify.annotations.NullMarked;
