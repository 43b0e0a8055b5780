package dev.resolvent.solver.image;

import dev.resolvent.kernel.SplitLoops;
import dev.resolvent.solver.Algorithm;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Over-relaxed ADMM on a {@link Grid}, with L x and x split off, and A x too if it has to be. A
 * step takes every split's prox, then solves for x exactly by a transform. A stop within a step
 * leaves no x, so it needs a judge that keeps its best point.
 */
final class Admm implements Algorithm, Point {
  private final Domain domain;
  private final Grid grid;
  private final double[][] x;
  private final Sweep sweep;
  private final Fit fit;
  private final Penalties penalties;
  private ImageModel model;

  Admm(Domain domain, ImageModel model) {
    this.domain = domain;
    this.model = model;
    grid = domain.grid;
    x = grid.newPlanes();
    SplitLoops loops = SplitLoops.create();
    sweep = new Sweep(domain, loops);
    boolean exact = grid.isFrame() && model.known() == null && domain.misfit == Misfit.SQUARES;
    fit = exact ? new ExactFit(domain, model.observed()) : new SplitFit(domain, loops);
    penalties = new Penalties(sweep.tv, sweep.box, fit.split(), domain.ties.size() > 0);
  }

  void start(double[] x0, double @Nullable [][] y0) {
    penalties.start(model);
    for (int channel = 0; channel < grid.channels; channel++) {
      domain.embed(x0, channel, x[channel]);
      sweep.start(x[channel], channel);
      fit.start(channel, x[channel], y0 == null ? null : y0[0]);
      if (y0 != null) {
        sweep.addDuals(y0, channel);
      }
    }
  }

  /** Goes on from here with another TV weight. */
  void reweigh(ImageModel changed) {
    ImageModel old = model;
    model = changed;
    if (old.tvWeight() == 0 || changed.tvWeight() == 0) {
      start(x(), null);
    } else {
      penalties.reweigh(old, changed);
    }
  }

  @Override
  public String name() {
    return "auto/" + (grid.cosine ? "dct-" : "fft-") + fit.name();
  }

  @Override
  public void step() {
    boolean sketch = penalties.isDue();
    sweep.run(model, x, sketch);
    fit.solve(x, sweep.tv.penalty(), sweep.box.penalty(), sketch);
    penalties.afterStep();
  }

  @Override
  public double[] x() {
    double[] flat = new double[model.size()];
    for (int channel = 0; channel < grid.channels; channel++) {
      for (int row = 0; row < grid.rows.scene(); row++) {
        System.arraycopy(
            x[channel], row * grid.stride, flat, grid.sceneAt(channel, row), grid.cols.scene());
      }
    }
    return flat;
  }

  /** The duals that the bound is made from. The l1 term and the box share what is left over. */
  @Override
  public double[][] duals() {
    double[][] duals =
        Arrays.stream(model.dualSizes()).mapToObj(double[]::new).toArray(double[][]::new);
    Bounds bounds = new Bounds(domain, model);
    bounds.misfitDual(this);
    for (int channel = 0; channel < grid.channels; channel++) {
      grid.takeFrame(domain.scratch[channel], channel, duals[0]);
    }
    double l1 = model.l1Weight();
    bounds.adjoints(
        this,
        (channel, row, down, across) -> {
          int at = grid.sceneAt(channel, row);
          for (int j = 0; j < grid.cols.scene(); j++) {
            double rest = -domain.scratch[channel][row * grid.stride + j];
            duals[1][at + j] = down[j];
            duals[1][model.size() + at + j] = across[j];
            duals[2][at + j] = Math.max(-l1, Math.min(l1, rest));
            duals[3][at + j] = rest - duals[2][at + j];
          }
        });
    return duals;
  }

  @Override
  public double[][] state() {
    List<double[]> state = new ArrayList<>(List.of(x));
    state.add(penalties.clock);
    sweep.tv.addState(state);
    sweep.box.addState(state);
    fit.addState(state);
    return state.toArray(double[][]::new);
  }

  @Override
  public void primal(int channel, int row, double[] out) {
    System.arraycopy(x[channel], row * grid.stride, out, 0, grid.cols.scene());
  }

  @Override
  public void misfitDual(int channel, double[] plane) {
    fit.dual(channel, x[channel], plane);
  }

  @Override
  public void tvDual(int channel, int row, double[] down, double[] across) {
    sweep.tvDual(x[channel], channel, row, down, across);
  }
}
