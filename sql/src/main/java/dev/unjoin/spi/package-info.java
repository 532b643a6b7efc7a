@NullMarked
package dev.unjoin.spi;

import org.jspecify.annotations.NullMarked;
