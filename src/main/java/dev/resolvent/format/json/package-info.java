/** JSON as plain values. */
@NullMarked
package dev.resolvent.format.json;

import org.jspecify.annotations.NullMarked;
