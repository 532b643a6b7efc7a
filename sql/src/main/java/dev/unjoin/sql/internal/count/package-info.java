@NullMarked
package dev.unjoin.sql.internal.count;

import org.jspecify.annotations.NullMarked;
