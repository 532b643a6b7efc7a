@NullMarked
package dev.unjoin.sql.internal.ddl;

import org.jspecify.annotations.NullMarked;
