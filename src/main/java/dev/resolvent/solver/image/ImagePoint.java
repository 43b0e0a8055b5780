package dev.resolvent.solver.image;

/** A primal-dual point, read in pieces so that it is never held twice. It need not be feasible. */
interface ImagePoint {
  /** Writes a row of the scene to the start of {@code out}. */
  void primal(int channel, int row, double[] out);

  /** Writes the misfit's dual to the frame's part of a plane. The rest may be left as anything. */
  void misfitDual(int channel, double[] plane);

  /** Writes TV's dual over {@link #tvScale} for a row of the scene to the start of two arrays. */
  void tvDual(int channel, int row, double[] down, double[] across);

  default double tvScale() {
    return 1;
  }
}
