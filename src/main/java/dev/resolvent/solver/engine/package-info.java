/** The driver that runs any algorithm: stopping, history, cancelling and checkpoints. */
@NullMarked
package dev.resolvent.solver.engine;

import org.jspecify.annotations.NullMarked;
