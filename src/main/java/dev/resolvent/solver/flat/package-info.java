/** A problem as one stacked matrix, with the scales that make its units irrelevant. */
@NullMarked
package dev.resolvent.solver.flat;

import org.jspecify.annotations.NullMarked;
