@NullMarked
package dev.unjoin.sql.internal.session;

import org.jspecify.annotations.NullMarked;
