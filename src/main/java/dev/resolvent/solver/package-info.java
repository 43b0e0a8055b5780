/** Algorithms, stopping and certificates. Works as a library with no server. */
@NullMarked
package dev.resolvent.solver;

import org.jspecify.annotations.NullMarked;
