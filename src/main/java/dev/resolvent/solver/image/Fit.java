package dev.resolvent.solver.image;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** How the misfit enters ADMM's linear step. */
interface Fit {
  /** What the result's {@code algorithm} says. */
  String name();

  /** The misfit's own split, if it has one. */
  @Nullable AdmmSplit split();

  /** Puts the misfit's dual for a channel in its split, if it has one. */
  default void putDual(int channel, double[] dual) {}

  /** As {@link TvBoxPass#addPrimal}. */
  default void addPrimal(double[] x, int channel) {}

  /** The pointwise part of a step. */
  default void sweep(AdmmSplit.Mode mode) {}

  /** Takes the other terms' right-hand side, with their penalties, to the next x. */
  void solve(double[][] x, double tvPenalty, double boxPenalty);

  /** See {@link ImagePoint#misfitDual}. */
  void dual(int channel, double[] x, double[] plane);

  default void addState(List<double[]> state) {}
}
