/** Judges any algorithm's point: residuals, proven lower bounds and rays. */
@NullMarked
package dev.resolvent.solver.proof;

import org.jspecify.annotations.NullMarked;
