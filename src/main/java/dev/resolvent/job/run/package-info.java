/** Running a job on this instance, within its slots and memory. */
@NullMarked
package dev.resolvent.job.run;

import org.jspecify.annotations.NullMarked;
