/** Facility location: from a request to a solver, and from its answer to a result. */
@NullMarked
package dev.resolvent.location;

import org.jspecify.annotations.NullMarked;
