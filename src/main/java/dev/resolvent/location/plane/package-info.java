/** One facility under Euclidean or Manhattan distance. */
@NullMarked
package dev.resolvent.location.plane;

import org.jspecify.annotations.NullMarked;
