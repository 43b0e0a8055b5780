/** The formats of map programs, each as a table of positions and properties. */
@NullMarked
package dev.resolvent.format.geo.layer;

import org.jspecify.annotations.NullMarked;
