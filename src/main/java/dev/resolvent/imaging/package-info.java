/** Deblurring: requests, image files and the choice of the weight. */
@NullMarked
package dev.resolvent.imaging;

import org.jspecify.annotations.NullMarked;
