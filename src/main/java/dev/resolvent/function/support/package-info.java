/** Helpers that the catalogue's functions share. */
@NullMarked
package dev.resolvent.function.support;

import org.jspecify.annotations.NullMarked;
