/** Reads a request's values with their paths, and describes what a request may hold. */
@NullMarked
package dev.resolvent.input;

import org.jspecify.annotations.NullMarked;
