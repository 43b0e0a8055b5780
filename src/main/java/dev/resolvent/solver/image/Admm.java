package dev.resolvent.solver.image;

import dev.resolvent.linalg.Vectors;
import dev.resolvent.runtime.Stop;
import dev.resolvent.solver.engine.Algorithm;
import dev.resolvent.solver.image.AdmmSplit.Mode;
import dev.resolvent.solver.image.loops.SplitLoops;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Over-relaxed ADMM on a {@link Grid}, with L x and x split off, and A x too if it has to be. A
 * step takes every split's prox, then solves for x exactly by a transform.
 */
final class Admm implements Algorithm, ImagePoint {

  /** What the judge remembers. It is kept here to be in checkpoints. */
  final double[] notes = new double[Schedule.NOTES];

  private final double[] best;
  private final ModelSetup domain;
  private final Grid grid;
  private final double[][] x;
  private final TvBoxPass sweep;
  private final Fit fit;
  final Penalties penalties;
  private ImageModel model;
  private boolean torn;
  private boolean cold;
  @Nullable Schedule schedule;

  Admm(ModelSetup domain, ImageModel model) {
    this.domain = domain;
    this.model = model;
    grid = domain.grid;
    x = grid.newPlanes();
    Stop.check();
    best = new double[model.size()];
    SplitLoops loops = SplitLoops.create();
    sweep = new TvBoxPass(domain, loops);
    boolean exact = grid.isFrame() && model.known() == null && domain.misfit == Misfit.SQUARES;
    fit = exact ? new ExactFit(domain, model.observed()) : new SplitFit(domain, loops);
    penalties = new Penalties(domain, sweep.tv, sweep.box, fit.split());
  }

  /** Starts afresh. A null x is the observed image, and null duals are zeros. */
  void start(double @Nullable [] x0, double @Nullable [][] y0) {
    if (x0 == null) {
      model.fillFromObserved(best);
    } else {
      Vectors.copy(x0, best);
    }
    cold = y0 == null;
    penalties.start(model.tvWeight());
    penalties.splits().forEach(AdmmSplit::clear);
    for (int channel = 0; y0 != null && channel < grid.channels; channel++) {
      Stop.check();
      sweep.addDuals(y0, channel);
      fit.putDual(channel, y0[0]);
    }
    addBest();
  }

  /** Whether the duals are more than the zeros of a cold start. */
  boolean hasDuals() {
    return !cold || penalties.steps() > 0;
  }

  private void addBest() {
    for (int channel = 0; channel < grid.channels; channel++) {
      domain.embed(best, channel, x[channel]);
      sweep.addPrimal(x[channel], channel);
      Stop.check();
      fit.addPrimal(x[channel], channel);
    }
  }

  /**
   * Ends a {@link Penalties#dive dive}, if there is one, and goes on from its duals and the best x.
   */
  void surface() {
    if (penalties.isDiving()) {
      change(
          () -> {
            penalties.surface();
            sweep.run(model, x, Mode.DUALS_ONLY);
            fit.sweep(Mode.DUALS_ONLY);
            addBest();
          });
    }
  }

  /** Whether one pass over the image is too long for a stop to wait for. */
  boolean isLarge() {
    return best.length >= 1 << 21;
  }

  /** A small image's state changes in no time, so a stop can wait and leave its duals whole. */
  private void change(Runnable work) {
    torn = true;
    if (!isLarge()) {
      Stop.shielded(
          () -> {
            work.run();
            return true;
          });
    } else {
      work.run();
    }
    torn = false;
  }

  /** Goes on from here with another TV weight. */
  void reweigh(ImageModel changed) {
    surface();
    schedule = null;
    double ratio = changed.tvWeight() / model.tvWeight();
    boolean same = changed.tvWeight() == model.tvWeight();
    model = changed;
    if (ratio > 1e-3 && ratio < 1e3) {
      cold = !hasDuals();
      penalties.reweigh(ratio);
    } else if (!same) {
      start(best, null);
    }
  }

  @Override
  public String name() {
    return "auto/" + (grid.cosine ? "dct-" : "fft-") + fit.name();
  }

  @Override
  public void step() {
    change(
        () -> {
          Mode mode = penalties.isDue() ? Mode.SKETCHED : Mode.PLAIN;
          sweep.run(model, x, mode);
          fit.sweep(mode);
          fit.solve(x, sweep.tv.penalty(), sweep.box.penalty());
          penalties.afterStep();
        });
    if (schedule != null) {
      schedule.afterStep();
    }
  }

  /** The best point that the judge has seen. */
  @Override
  public double[] x() {
    return best;
  }

  /**
   * The duals that the bound is made from. The l1 term and the box share what is left over. They
   * are zeros if a stop broke into a step.
   */
  @Override
  public double[][] duals() {
    double[][] duals =
        Arrays.stream(model.dualSizes()).mapToObj(double[]::new).toArray(double[][]::new);
    if (torn) {
      return duals;
    }
    GapBounds bounds = new GapBounds(domain, model);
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
    state.addAll(List.of(best, notes));
    penalties.addState(state);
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

  @Override
  public double tvScale() {
    return sweep.tv.penalty();
  }
}
