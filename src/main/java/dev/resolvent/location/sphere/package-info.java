/** One facility on the globe. */
@NullMarked
package dev.resolvent.location.sphere;

import org.jspecify.annotations.NullMarked;
