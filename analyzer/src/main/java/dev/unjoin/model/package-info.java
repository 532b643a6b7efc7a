@NullMarked
package dev.unjoin.model;

import org.jspecify.annotations.NullMarked;
