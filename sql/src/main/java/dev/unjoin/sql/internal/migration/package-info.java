@NullMarked
package dev.unjoin.sql.internal.migration;

import org.jspecify.annotations.NullMarked;
