/** Jobs and their data in the database. */
@NullMarked
package dev.resolvent.job.store;

import org.jspecify.annotations.NullMarked;
