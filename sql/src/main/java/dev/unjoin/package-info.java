@NullMarked
package dev.unjoin;

import org.jspecify.annotations.NullMarked;
