/** The fast path for problem (39): ADMM with its linear step solved by a transform. */
@NullMarked
package dev.resolvent.solver.image;

import org.jspecify.annotations.NullMarked;
