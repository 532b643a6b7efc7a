@NullMarked
package dev.unjoin.cli.internal;

import org.jspecify.annotations.NullMarked;
