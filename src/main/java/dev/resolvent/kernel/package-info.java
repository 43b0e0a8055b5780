/** Vector and scalar loops, threads, and the signal that stops a run. */
@NullMarked
package dev.resolvent.kernel;

import org.jspecify.annotations.NullMarked;
