@NullMarked
package dev.unjoin.dialects.internal.mariadb;

import org.jspecify.annotations.NullMarked;
