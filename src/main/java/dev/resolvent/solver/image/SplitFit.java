package dev.resolvent.solver.image;

import dev.resolvent.linalg.Vectors;
import dev.resolvent.runtime.ScratchPool;
import dev.resolvent.solver.image.loops.SpectrumLoops.Gains;
import dev.resolvent.solver.image.loops.SplitLoops;
import dev.resolvent.solver.image.loops.SplitLoops.Step;
import java.util.List;

/** Any misfit, as one more split: it serves Poisson noise, and a grid that is not all observed. */
final class SplitFit implements Fit {
  private final ModelSetup domain;
  private final Grid grid;
  private final SplitLoops loops;
  private final AdmmSplit split;
  private final double[][] blurred;
  private final ScratchPool<Rows> pool;

  private record Rows(double[] b, double[] known) {}

  SplitFit(ModelSetup domain, SplitLoops loops) {
    this.domain = domain;
    this.loops = loops;
    grid = domain.grid;
    split = new AdmmSplit(grid, grid.channels, loops);
    blurred = grid.newPlanes();
    pool = new ScratchPool<>(() -> new Rows(new double[grid.stride], new double[grid.stride]));
  }

  @Override
  public String name() {
    return "admm-split";
  }

  @Override
  public AdmmSplit split() {
    return split;
  }

  @Override
  public void putDual(int channel, double[] dual) {
    grid.putFrame(dual, channel, split.h[channel]);
    Vectors.scale(1 / split.penalty(), split.h[channel]);
  }

  @Override
  public void addPrimal(double[] x, int channel) {
    Vectors.copy(x, blurred[channel]);
    domain.blur(blurred[channel]);
    Vectors.addScaled(1 - AdmmSplit.RELAX, blurred[channel], split.h[channel]);
  }

  @Override
  public void sweep(AdmmSplit.Mode mode) {
    Step step = split.advance(1, mode);
    for (int channel = 0; channel < grid.channels; channel++) {
      step(step, channel, mode == AdmmSplit.Mode.SKETCHED);
    }
  }

  @Override
  public void solve(double[][] x, double tvPenalty, double boxPenalty) {
    Gains gains = new Gains(split.penalty(), tvPenalty, boxPenalty, 1, split.penalty());
    for (int channel = 0; channel < x.length; channel++) {
      domain.spectrum.solveAndBlur(gains, x[channel], blurred[channel]);
    }
  }

  private void step(Step step, int channel, boolean sketch) {
    grid.forRows(
        grid.rows.size(),
        (from, to) ->
            pool.with(
                rows -> {
                  for (int row = from; row < to; row++) {
                    stepRow(
                        step,
                        channel,
                        row,
                        split.h[channel],
                        blurred[channel],
                        row * grid.stride,
                        rows);
                    if (sketch) {
                      split.sketch(channel, row, blurred[channel], row * grid.stride);
                    }
                  }
                }));
  }

  private void stepRow(Step step, int channel, int row, double[] h, double[] v, int at, Rows rows) {
    domain.observations(channel, row, rows.b, rows.known);
    if (domain.misfit == Misfit.POISSON) {
      loops.poisson(step, rows.b, rows.known, h, v, at);
    } else {
      loops.squares(step, rows.b, rows.known, h, v, at);
    }
  }

  /** A step that keeps nothing of z and rescales by the penalty leaves the dual in place of h. */
  @Override
  public void dual(int channel, double[] x, double[] plane) {
    Step step = new Step(AdmmSplit.RELAX, 0, 1 / split.penalty(), split.penalty(), 1);
    grid.forRows(
        grid.rows.size(),
        (from, to) ->
            pool.with(
                rows -> {
                  double[] h = new double[grid.stride];
                  double[] v = new double[grid.stride];
                  for (int row = from; row < to; row++) {
                    System.arraycopy(split.h[channel], row * grid.stride, h, 0, grid.stride);
                    System.arraycopy(blurred[channel], row * grid.stride, v, 0, grid.stride);

                    stepRow(step, channel, row, h, v, 0, rows);
                    System.arraycopy(h, 0, plane, row * grid.stride, grid.stride);
                  }
                }));
  }

  @Override
  public void addState(List<double[]> state) {

    state.addAll(List.of(blurred));
  }
}
