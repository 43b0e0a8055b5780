/** Facility location: requests, point files and solvers. */
@NullMarked
package dev.resolvent.location;

import org.jspecify.annotations.NullMarked;
