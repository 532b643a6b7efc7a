@NullMarked
package dev.unjoin.dialects.internal.postgres;

import org.jspecify.annotations.NullMarked;
