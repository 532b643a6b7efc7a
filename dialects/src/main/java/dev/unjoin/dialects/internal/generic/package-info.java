@NullMarked
package dev.unjoin.dialects.internal.generic;

import org.jspecify.annotations.NullMarked;
