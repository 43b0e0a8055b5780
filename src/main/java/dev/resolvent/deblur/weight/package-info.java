/** Chooses the regulariser's weight from the picture. */
@NullMarked
package dev.resolvent.deblur.weight;

import org.jspecify.annotations.NullMarked;
