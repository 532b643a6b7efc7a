@NullMarked
package dev.unjoin.cli.internal.file;

import org.jspecify.annotations.NullMarked;
