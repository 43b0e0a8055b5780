/** The image solver's inner loops, each with its twin on the Vector API. */
@NullMarked
package dev.resolvent.solver.image.loops;

import org.jspecify.annotations.NullMarked;
