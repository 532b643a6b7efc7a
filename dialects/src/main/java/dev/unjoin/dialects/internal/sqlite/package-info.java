@NullMarked
package dev.unjoin.dialects.internal.sqlite;

import org.jspecify.annotations.NullMarked;
