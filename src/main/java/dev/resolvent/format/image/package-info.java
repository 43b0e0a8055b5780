/** Image files, to samples and back. */
@NullMarked
package dev.resolvent.format.image;

import org.jspecify.annotations.NullMarked;
