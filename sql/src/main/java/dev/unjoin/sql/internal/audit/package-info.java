@NullMarked
package dev.unjoin.sql.internal.audit;

import org.jspecify.annotations.NullMarked;
