@NullMarked
package dev.unjoin.sql.internal.catalog;

import org.jspecify.annotations.NullMarked;
