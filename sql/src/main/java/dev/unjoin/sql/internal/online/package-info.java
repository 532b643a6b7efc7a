@NullMarked
package dev.unjoin.sql.internal.online;

import org.jspecify.annotations.NullMarked;
