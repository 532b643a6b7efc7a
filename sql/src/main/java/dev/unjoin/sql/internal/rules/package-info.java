@NullMarked
package dev.unjoin.sql.internal.rules;

import org.jspecify.annotations.NullMarked;
