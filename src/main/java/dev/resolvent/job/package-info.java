/** What a client can do with jobs. */
@NullMarked
package dev.resolvent.job;

import org.jspecify.annotations.NullMarked;
