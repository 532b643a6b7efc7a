@NullMarked
package dev.unjoin.dialects.internal;

import org.jspecify.annotations.NullMarked;
