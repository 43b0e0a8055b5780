/** Several facilities, freely placed. */
@NullMarked
package dev.resolvent.location.several;

import org.jspecify.annotations.NullMarked;
