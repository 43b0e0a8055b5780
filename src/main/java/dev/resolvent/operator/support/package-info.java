/** Helpers that the catalogue's operators share. */
@NullMarked
package dev.resolvent.operator.support;

import org.jspecify.annotations.NullMarked;
