/** Threads, the signal that stops a run, and the choice between vector and scalar loops. */
@NullMarked
package dev.resolvent.runtime;

import org.jspecify.annotations.NullMarked;
