@NullMarked
package dev.unjoin.dialects.internal.h2;

import org.jspecify.annotations.NullMarked;
