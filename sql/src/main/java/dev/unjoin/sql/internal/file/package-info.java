@NullMarked
package dev.unjoin.sql.internal.file;

import org.jspecify.annotations.NullMarked;
