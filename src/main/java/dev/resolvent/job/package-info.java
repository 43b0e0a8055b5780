/** The job store, the durable queue and the solver pool. */
@NullMarked
package dev.resolvent.job;

import org.jspecify.annotations.NullMarked;
