package dev.resolvent.solver.image;

import dev.resolvent.solver.image.loops.SpectrumLoops.Gains;
import dev.resolvent.solver.image.loops.SpectrumLoops.Second;
import dev.resolvent.transform.Precision;
import dev.resolvent.transform.Reals;
import org.jspecify.annotations.Nullable;

/** Squares over the whole grid: the transform diagonalises them, so the linear step holds them. */
final class ExactFit implements Fit {
  /** The dual 2 (A x − b), from the spectrum: taken from a float x, it would be mostly rounding. */
  private static final Second DUAL = new Second(2, 0, -2);

  private final ModelSetup setup;
  private final ImageModel model;
  private final Grid grid;
  private final BlurSpectrum spectrum;
  private final Reals[] transformOfB;
  private final Reals[] duals;
  private boolean dualsAreCurrent;

  ExactFit(ModelSetup setup, ImageModel model, Precision precision) {
    this.setup = setup;
    this.model = model;
    grid = setup.grid;
    spectrum = setup.spectrum.in(precision);
    duals = grid.planes(grid.channels, precision);
    transformOfB = new Reals[grid.channels];
    for (int channel = 0; channel < grid.channels; channel++) {
      grid.putFrame(model.observed(), channel, 1 / setup.unit, duals[channel]);
      transformOfB[channel] = spectrum.of(duals[channel]);
    }
  }

  static boolean suits(ModelSetup setup, ImageModel model) {
    return setup.grid.isFrame()
        && setup.misfit == Misfit.SQUARES
        && model.known() == null
        && model.weights() == null
        && model.background() == 0;
  }

  @Override
  public @Nullable AdmmSplit split() {
    return null;
  }

  @Override
  public void addPrimal(Reals[] x) {
    dualsAreCurrent = false;
  }

  @Override
  public void solve(Reals[] r, Others others, AdmmSplit.Mode mode, boolean dualWanted) {
    Gains gains = new Gains(2, others.identity(), others.gradient(), others.hessian(), 1, 2);
    dualsAreCurrent = dualWanted && !setup.sharp;
    for (int c = 0; c < r.length; c++) {
      spectrum.solve(gains, DUAL, r[c], transformOfB[c], dualsAreCurrent ? duals[c] : null);
    }
  }

  @Override
  public void dual(int channel, Reals x, Reals plane) {
    Reals source = dualsAreCurrent ? duals[channel] : x;
    grid.forRows(row -> source.copyTo(grid.at[row], plane, grid.at[row], grid.count, setup.unit));
    if (dualsAreCurrent) {
      return;
    }
    if (!setup.sharp) {
      setup.spectrum.blur(plane);
    }
    double[] v = plane.doubles();
    double[] b = model.observed();
    grid.forRows(
        row -> {
          int at = grid.at[row];
          for (int j = 0, i = grid.observedAt(channel, row); j < grid.cols.frame(); j++, i++) {
            v[at + j] = 2 * (v[at + j] - b[i]);
          }
        });
  }
}
