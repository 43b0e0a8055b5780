/** Deblurring: from a request to an image model, and from its solution to a result. */
@NullMarked
package dev.resolvent.deblur;

import org.jspecify.annotations.NullMarked;
