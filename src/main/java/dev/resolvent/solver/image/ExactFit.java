package dev.resolvent.solver.image;

import dev.resolvent.linalg.Vectors;
import dev.resolvent.solver.image.loops.SpectrumLoops.Gains;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Squares over the whole grid: the transform diagonalises them, so the linear step holds them. */
final class ExactFit implements Fit {
  private final ModelSetup domain;
  private final double[] observed;
  private final double[][] transformOfB;

  ExactFit(ModelSetup domain, double[] observed) {
    this.domain = domain;
    this.observed = observed;
    transformOfB = new double[domain.grid.channels][];
    Arrays.setAll(
        transformOfB,
        channel -> {
          domain.embed(observed, channel, domain.scratch[channel]);
          return domain.spectrum.of(domain.scratch[channel]);
        });
  }

  @Override
  public String name() {
    return "admm";
  }

  @Override
  public @Nullable AdmmSplit split() {
    return null;
  }

  @Override
  public void solve(double[][] x, double tvPenalty, double boxPenalty) {
    Gains gains = new Gains(2, tvPenalty, boxPenalty, 1, 2);
    for (int channel = 0; channel < x.length; channel++) {
      domain.spectrum.solve(gains, x[channel], transformOfB[channel]);
    }
  }

  @Override
  public void dual(int channel, double[] x, double[] plane) {
    Grid grid = domain.grid;
    Vectors.copy(x, plane);
    domain.blur(plane);
    grid.forRows(
        grid.rows.frame(),
        (from, to) -> {
          for (int row = from; row < to; row++) {
            int at = grid.frameAt(row);
            int observedAt = grid.observedAt(channel, row);
            for (int j = 0; j < grid.cols.frame(); j++) {
              plane[at + j] = 2 * (plane[at + j] - observed[observedAt + j]);
            }
          }
        });
  }
}
