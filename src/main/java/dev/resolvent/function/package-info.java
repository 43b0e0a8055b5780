/** Convex functions, sets and monotone operators: each with its prox or resolvent. */
@NullMarked
package dev.resolvent.function;

import org.jspecify.annotations.NullMarked;
