/** Which job runs next, and on which instance. */
@NullMarked
package dev.resolvent.job.queue;

import org.jspecify.annotations.NullMarked;
