package dev.resolvent.solver.image;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** How the misfit enters ADMM's linear step. */
interface Fit {
  /** What the result's {@code algorithm} says. */
  String name();

  /** The misfit's own split, if it has one. */
  @Nullable Split split();

  /** Starts from a channel of x, and from the misfit's dual if there is one. */
  void start(int channel, double[] x, double @Nullable [] dual);

  /** Takes the other terms' right-hand side, with their penalties, to the next x. */
  void solve(double[][] x, double tvPenalty, double boxPenalty, boolean sketch);

  /** See {@link Point#misfitDual}. */
  void dual(int channel, double[] x, double[] plane);

  void addState(List<double[]> state);
}
