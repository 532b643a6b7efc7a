@NullMarked
package dev.unjoin.sql.internal.features;

import org.jspecify.annotations.NullMarked;
