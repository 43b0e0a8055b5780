/** Points, metrics and regions, which all location solvers share. */
@NullMarked
package dev.resolvent.location.geometry;

import org.jspecify.annotations.NullMarked;
