/** Sums of functions or monotone operators composed with linear operators. */
@NullMarked
package dev.resolvent.composite;

import org.jspecify.annotations.NullMarked;
