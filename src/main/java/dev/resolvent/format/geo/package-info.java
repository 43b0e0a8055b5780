/** Files of points: which columns are coordinates, weights and names. */
@NullMarked
package dev.resolvent.format.geo;

import org.jspecify.annotations.NullMarked;
