/** What is said about a chosen design: close calls, explanations, and dependencies that it leaves in place. */
@NullMarked
package dev.unjoin.analyzer.internal.advice;

import org.jspecify.annotations.NullMarked;
