package dev.resolvent.solver.image;

import dev.resolvent.runtime.ScratchPool;
import dev.resolvent.solver.image.loops.SpectrumLoops.Gains;
import dev.resolvent.solver.image.loops.SpectrumLoops.Second;
import dev.resolvent.solver.image.loops.SplitLoops.Step;
import dev.resolvent.transform.Precision;
import dev.resolvent.transform.Reals;
import java.util.function.ObjIntConsumer;

/**
 * Any misfit, as one more split (Almeida and Figueiredo, 2013): it serves Poisson noise, weights,
 * and a grid that is not all observed. Between steps its planes hold s = h + relax A x, so that all
 * channels can share one plane for their targets.
 */
final class SplitFit extends AdmmSplit implements Fit {
  private final BlurSpectrum spectrum;
  private final Reals targets;
  private final ScratchPool<Rows> pool;

  private record Rows(Reals b, Reals w, Reals h, Reals targets) {}

  SplitFit(ModelSetup setup, Precision precision) {
    super("misfit", setup, setup.grid.channels, precision);
    spectrum = setup.spectrum.in(precision);
    targets = grid.planes(1, precision)[0];
    int count = grid.count;
    pool =
        new ScratchPool<>(
            () ->
                new Rows(
                    precision.zeros(count),
                    precision.zeros(count),
                    precision.zeros(count),
                    precision.zeros(count)));
  }

  @Override
  public AdmmSplit split() {
    return this;
  }

  @Override
  public void putDual(double[] dual) {
    for (int channel = 0; channel < h.length; channel++) {
      grid.putFrame(dual, channel, 1 / dualScale(), h[channel]);
    }
  }

  @Override
  public void keepOnlyDual() {
    Step step = advance(1, Mode.DUALS_ONLY);
    for (int channel = 0; channel < h.length; channel++) {
      step(step, channel, false);
    }
  }

  @Override
  public void addPrimal(Reals[] x) {
    for (int channel = 0; channel < h.length; channel++) {
      x[channel].copyTo(0, targets, 0, targets.length());
      spectrum.blur(targets);
      Reals s = h[channel];
      grid.forRows(row -> loops.addScaled(1, targets, s, grid.at[row], grid.count));
    }
  }

  @Override
  public void solve(Reals[] r, Others others, Mode mode, boolean dualWanted) {
    Step step = advance(1, mode);
    double rho = step.penalty();
    Gains gains = new Gains(rho, others.identity(), others.gradient(), others.hessian(), 1, rho);
    Second relaxedBlur = new Second(RELAX, RELAX * rho, 0);
    for (int channel = 0; channel < r.length; channel++) {
      step(step, channel, mode == Mode.SKETCHED);
      spectrum.solveAndAdd(gains, relaxedBlur, r[channel], targets, h[channel]);
    }
  }

  private void step(Step step, int channel, boolean sketched) {
    forRows(
        (rows, row) -> {
          stepRow(step, channel, row, h[channel], targets, grid.at[row], rows);
          if (sketched) {
            sketch(channel, row, targets, grid.at[row]);
          }
        });
  }

  private void stepRow(Step step, int channel, int row, Reals s, Reals out, int at, Rows rows) {
    setup.observations(channel, row, 1 / setup.unit, rows.b, rows.w);
    if (setup.misfit == Misfit.POISSON) {
      loops.poisson(step, setup.background / setup.unit, rows.b, rows.w, s, out, at);
    } else {
      loops.squares(step, rows.b, rows.w, s, out, at);
    }
  }

  /** A step that keeps nothing of z leaves the dual, over the penalty, in place of s. */
  @Override
  public void dual(int channel, Reals x, Reals plane) {
    Step step = new Step(RELAX, 0, 1 / penalty(), 1, 1);
    forRows(
        (rows, row) -> {
          h[channel].copyTo(grid.at[row], rows.h, 0, grid.count);
          stepRow(step, channel, row, rows.h, rows.targets, 0, rows);
          rows.h.copyTo(0, plane, grid.at[row], grid.count, dualScale());
        });
  }

  private void forRows(ObjIntConsumer<Rows> body) {
    grid.forRanges(
        (from, to) ->
            pool.with(
                rows -> {
                  for (int row = from; row < to; row++) {
                    body.accept(rows, row);
                  }
                }));
  }
}
