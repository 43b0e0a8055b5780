package dev.resolvent.solver.engine;

import dev.resolvent.linalg.Vectors;
import dev.resolvent.runtime.Internal;
import dev.resolvent.solver.Status;
import org.jspecify.annotations.Nullable;

/** A state and a step. The {@link Driver} owns stopping, history, cancelling and checkpoints. */
@Internal
public interface Algorithm {
  /** What the result reports, such as {@code primal-dual} or {@code auto/newton}. */
  String name();

  /** One iteration. A long one calls {@code Stop.check()} where x is still fit to be judged. */
  void step();

  /** The current primal point; the array may change with the next step. */
  double[] x();

  /** The current yᵢ of conditions (35), one array for each term. */
  double[][] duals();

  /**
   * All that a fresh instance needs to go on from here; the arrays may be live. Build it with
   * {@link NamedState}, and a checkpoint with other fields is never passed to {@link #restore}.
   */
  double[][] state();

  /** Goes on from a checkpoint. The default suits a {@link #state} made of live arrays. */
  default void restore(double[][] saved) {
    double[][] live = state();
    for (int i = 0; i < live.length; i++) {
      Vectors.copy(saved[i], live[i]);
    }
  }

  /** Whether the last step did so much that it should be assessed, whatever the schedule. */
  default boolean isWorthALook() {
    return false;
  }

  /** BREAKDOWN or HEURISTIC once no further step can be taken, else null. */
  default @Nullable Status ended() {
    return null;
  }

  /** The method that takes over if this one ends in BREAKDOWN, or null if the run ends there. */
  default @Nullable Algorithm successor() {
    return null;
  }
}
