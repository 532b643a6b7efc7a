@NullMarked
package dev.unjoin.sql.internal;

import org.jspecify.annotations.NullMarked;
