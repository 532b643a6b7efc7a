@NullMarked
package dev.unjoin.maven.internal;

import org.jspecify.annotations.NullMarked;
