/** The one interface through which the service sees every kind of problem. */
@NullMarked
package dev.resolvent.problem;

import org.jspecify.annotations.NullMarked;
