/** Vectors, matrices, factorisations and conjugate gradients, on plain arrays. */
@NullMarked
package dev.resolvent.linalg;

import org.jspecify.annotations.NullMarked;
