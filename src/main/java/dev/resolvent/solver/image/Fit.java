package dev.resolvent.solver.image;

import dev.resolvent.transform.Reals;
import org.jspecify.annotations.Nullable;

/** How the misfit enters ADMM's linear step. */
interface Fit {
  /** The other terms' part of the linear system: identity + gradient Λ + hessian Λ². */
  record Others(double identity, double gradient, double hessian) {}

  /** The misfit's own split, if it has one. */
  @Nullable AdmmSplit split();

  /** Puts a dual for the misfit in its split, if it has one. */
  default void putDual(double[] dual) {}

  /** Leaves the dual alone in its split, as {@link AdmmSplit.Mode#DUALS_ONLY} does. */
  default void keepOnlyDual() {}

  /** Completes a start at x from the dual that is in its split. */
  void addPrimal(Reals[] x);

  /**
   * Takes the other terms' right-hand side to the next x.
   *
   * @param dualWanted whether {@link #dual} will be asked for before the next step
   */
  void solve(Reals[] r, Others others, AdmmSplit.Mode mode, boolean dualWanted);

  /** See {@link GapBounds.Point#misfitDual}. */
  void dual(int channel, Reals x, Reals plane);
}
