/** Estimates an unknown blur from the blurred picture alone. */
@NullMarked
package dev.resolvent.deblur.blind;

import org.jspecify.annotations.NullMarked;
