/** Fast Fourier and cosine transforms. */
@NullMarked
package dev.resolvent.transform;

import org.jspecify.annotations.NullMarked;
