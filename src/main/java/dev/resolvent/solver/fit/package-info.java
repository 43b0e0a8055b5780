/** Losses plus penalties: methods that use that structure, and end on a duality gap alone. */
@NullMarked
package dev.resolvent.solver.fit;

import org.jspecify.annotations.NullMarked;
