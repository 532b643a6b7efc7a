@NullMarked
package dev.unjoin.sql.internal.connect;

import org.jspecify.annotations.NullMarked;
