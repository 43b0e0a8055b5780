/** The algorithm that needs no tuning: its strategies and the choice between them. */
@NullMarked
package dev.resolvent.solver.auto;

import org.jspecify.annotations.NullMarked;
