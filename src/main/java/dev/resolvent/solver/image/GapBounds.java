package dev.resolvent.solver.image;

import dev.resolvent.linalg.Vectors;
import dev.resolvent.runtime.Parallel;
import dev.resolvent.runtime.ScratchPool;
import dev.resolvent.solver.Assessment;
import dev.resolvent.solver.image.ImageModel.Tv;
import dev.resolvent.solver.image.loops.SplitLoops;
import dev.resolvent.solver.image.loops.SplitLoops.Step;
import java.util.Arrays;

/**
 * Both sides of the optimum, from any point at all. The upper bound is the objective at the clipped
 * x. For the lower one, y and p are first made feasible; then, with r = A* y + L* p, weak duality
 * gives
 *
 * <pre>optimum ≥ −f*(y) + Σ min over the box of (rᵢ xᵢ + l1Weight |xᵢ|).</pre>
 */
final class GapBounds {
  private final ModelSetup domain;
  private final Grid grid;
  private final ImageModel model;
  private final SplitLoops loops = SplitLoops.create();
  private final ScratchPool<Rows> pool;

  /** Receives TV's feasible dual for one row of one channel. */
  interface DualRows {
    void accept(int channel, int row, double[] down, double[] across);
  }

  private final class Rows {
    final double[][] down = new double[grid.channels][grid.stride];
    final double[][] across = new double[grid.channels][grid.stride];
    final double[][] above = new double[grid.channels][grid.stride];
    final double[] squares = new double[grid.stride];
    final double[] b = new double[grid.stride];
    final double[] known = new double[grid.stride];
    final double[] unused = new double[grid.stride + 1];
  }

  GapBounds(ModelSetup domain, ImageModel model) {
    this.domain = domain;
    this.grid = domain.grid;
    this.model = model;
    pool = new ScratchPool<>(Rows::new);
  }

  /** The objective and a bound on it, as an assessment. */
  Assessment assessment(double objective, double bound) {
    // TV is linear in rounding errors, so a flat image's is far from zero on the misfit's scale.
    double tvScale = model.tvWeight() * Math.abs(domain.mean) * model.size();
    boolean onlyRounding = objective <= 1e-14 * tvScale;
    return Assessment.ofGap(objective, bound, domain.scale + (onlyRounding ? 1e4 * tvScale : 0));
  }

  /** Whether the bound is as good as p is, with no need for r to vanish. */
  boolean isSecondOrder() {
    return domain.sharp && model.known() == null;
  }

  /** Writes the point's x, clipped. No stop can leave that half done. */
  void copyClipped(ImagePoint point, double[] x) {
    Parallel.range(
        grid.rows.scene(),
        grid.grain,
        (from, to) -> {
          for (int channel = 0; channel < grid.channels; channel++) {
            for (int row = from; row < to; row++) {
              clipped(point, channel, row, x, grid.sceneAt(channel, row));
            }
          }
        });
  }

  private void clipped(ImagePoint point, int channel, int row, double[] out, int at) {
    pool.with(
        rows -> {
          double[] line = rows.squares;
          point.primal(channel, row, line);
          double lower = model.lower();
          double upper = model.upper();
          for (int j = 0; j < grid.cols.scene(); j++) {
            double v = line[j];
            out[at + j] = v > lower ? (v < upper ? v : upper) : lower;
          }
        });
  }

  double objective(ImagePoint point) {
    double[][] planes = domain.scratch;
    grid.forRows(
        grid.rows.scene(),
        (from, to) -> {
          for (int channel = 0; channel < grid.channels; channel++) {
            for (int row = from; row < to; row++) {
              clipped(point, channel, row, planes[channel], row * grid.stride);
            }
          }
        });
    double total = sumRows(grid.rows.scene(), this::penalties);
    for (double[] plane : planes) {
      clearBeyondScene(plane);
      domain.ties.spread(plane);
      domain.blur(plane);
    }
    return total + sumRows(grid.rows.scene(), this::misfit);
  }

  private void clearBeyondScene(double[] plane) {
    for (int row = 0; row < grid.rows.scene(); row++) {
      Arrays.fill(plane, row * grid.stride + grid.cols.scene(), (row + 1) * grid.stride, 0);
    }
    Arrays.fill(plane, grid.rows.scene() * grid.stride, plane.length, 0);
  }

  private double penalties(Rows rows, int row) {
    int width = grid.cols.scene();
    int at = row * grid.stride;
    int below = row + 1 < grid.rows.scene() ? at + grid.stride : at;
    double[] squares = rows.squares;
    Arrays.fill(squares, 0);
    double absolute = 0;
    double size = 0;
    for (double[] x : domain.scratch) {
      x[at + width] = x[at + width - 1];
      for (int j = 0; j < width; j++) {
        double down = x[below + j] - x[at + j];
        double across = x[at + j + 1] - x[at + j];
        squares[j] += down * down + across * across;
        absolute += Math.abs(down) + Math.abs(across);
        size += Math.abs(x[at + j]);
      }
    }
    double variation = absolute;
    if (model.tv() == Tv.ISOTROPIC) {
      variation = 0;
      for (int j = 0; j < width; j++) {
        variation += Math.sqrt(squares[j]);
      }
    }
    return model.tvWeight() * variation + model.l1Weight() * size;
  }

  private double misfit(Rows rows, int row) {
    double sum = 0;
    for (int channel = 0; channel < grid.channels; channel++) {
      domain.observations(channel, row, rows.b, rows.known);
      double[] v = domain.scratch[channel];
      for (int j = 0; j < grid.cols.scene(); j++) {
        if (rows.known[j] != 0) {
          sum += domain.misfit.value(v[row * grid.stride + j], rows.b[j]);
        }
      }
    }
    return sum;
  }

  /** Leaves r in the scratch planes. */
  double lowerBound(ImagePoint point) {
    if (domain.sharp) {
      for (double[] plane : domain.scratch) {
        Arrays.fill(plane, 0);
      }
      addTvAdjoint(point, (channel, row, down, across) -> {});
      return sumRows(grid.rows.scene(), this::leastWithMisfit);
    }
    double conjugate = misfitDual(point);
    adjoints(point, (channel, row, down, across) -> {});
    return sumRows(grid.rows.scene(), this::least) - conjugate;
  }

  /** Leaves a feasible y in the scratch planes, and returns f*(y). */
  double misfitDual(ImagePoint point) {
    for (int channel = 0; channel < grid.channels; channel++) {
      point.misfitDual(channel, domain.scratch[channel]);
    }
    return sumRows(
        grid.paddedRows,
        (rows, row) -> {
          double sum = 0;
          for (int channel = 0; channel < grid.channels; channel++) {
            domain.observations(channel, row, rows.b, rows.known);
            double[] y = domain.scratch[channel];
            for (int j = 0, i = row * grid.stride; j < grid.stride; j++, i++) {
              y[i] = rows.known[j] == 0 ? 0 : domain.misfit.feasible(y[i]);
              sum += domain.misfit.conjugate(y[i], rows.b[j]);
            }
          }
          return sum;
        });
  }

  /** Takes the scratch planes from y to r, and shows the p that it used. */
  void adjoints(ImagePoint point, DualRows sink) {
    if (!domain.sharp) {
      for (double[] plane : domain.scratch) {
        domain.spectrum.blurAdjoint(plane);
        domain.ties.fold(plane);
      }
    }
    addTvAdjoint(point, sink);
  }

  private void addTvAdjoint(ImagePoint point, DualRows sink) {
    grid.forRows(
        grid.rows.scene(),
        (from, to) ->
            pool.with(
                rows -> {
                  // The last row has no vertical differences, so it stands in for the one above the
                  // first.
                  project(point, from == 0 ? grid.rows.scene() - 1 : from - 1, rows);
                  for (int row = from; row < to; row++) {
                    for (int channel = 0; channel < grid.channels; channel++) {
                      Vectors.copy(rows.down[channel], rows.above[channel]);
                    }
                    project(point, row, rows);
                    for (int channel = 0; channel < grid.channels; channel++) {
                      double[] r = domain.scratch[channel];
                      double[] above = rows.above[channel];
                      double[] down = rows.down[channel];
                      double[] across = rows.across[channel];
                      double left = 0;
                      for (int j = 0, i = row * grid.stride; j < grid.cols.scene(); j++, i++) {
                        r[i] += above[j] - down[j] + left - across[j];
                        left = across[j];
                      }
                      sink.accept(channel, row, down, across);
                    }
                  }
                }));
  }

  /** Reads a row of p and projects it on the set where TV's conjugate is zero. */
  private void project(ImagePoint point, int row, Rows rows) {
    double radius = model.tvWeight() / point.tvScale();
    Step projection = new Step(1, 0, radius, point.tvScale(), 1);
    Arrays.fill(rows.squares, 0);
    for (int channel = 0; channel < grid.channels; channel++) {
      point.tvDual(channel, row, rows.down[channel], rows.across[channel]);
      loops.addSquares(rows.down[channel], 0, grid.liveDown(row), rows.squares);
      loops.addSquares(rows.across[channel], 0, grid.liveAcross(row), rows.squares);
    }
    loops.ballFactors(radius, rows.squares);
    for (int channel = 0; channel < grid.channels; channel++) {
      if (model.tv() == Tv.ISOTROPIC) {
        loops.shrinkGroups(
            projection, rows.down[channel], 0, grid.liveDown(row), rows.squares, rows.unused);
        loops.shrinkGroups(
            projection, rows.across[channel], 0, grid.liveAcross(row), rows.squares, rows.unused);
      } else {
        loops.shrinkEntries(projection, rows.down[channel], 0, grid.liveDown(row), rows.unused);
        loops.shrinkEntries(projection, rows.across[channel], 0, grid.liveAcross(row), rows.unused);
      }
    }
  }

  private double least(Rows rows, int row) {
    double sum = 0;
    for (double[] r : domain.scratch) {
      for (int j = 0; j < grid.cols.scene(); j++) {
        sum += least(r[row * grid.stride + j]);
      }
    }
    return sum;
  }

  /** The least of r x + l1Weight |x| over the box. */
  private double least(double r) {
    double l1 = model.l1Weight();
    double x = r > l1 ? model.lower() : r < -l1 ? model.upper() : clip(0);
    return r * x + l1 * Math.abs(x);
  }

  /** With no blur the misfit is minimised along with the rest, which is the best y for this p. */
  private double leastWithMisfit(Rows rows, int row) {
    double l1 = model.l1Weight();
    Misfit misfit = domain.misfit;
    double sum = 0;
    for (int channel = 0; channel < grid.channels; channel++) {
      domain.observations(channel, row, rows.b, rows.known);
      for (int j = 0; j < grid.cols.scene(); j++) {
        double r = domain.scratch[channel][row * grid.stride + j];
        double b = rows.b[j];
        if (rows.known[j] == 0) {
          sum += least(r);
        } else {
          double positive = misfit.pointOfSlope(-r - l1, b);
          double x = clip(positive > 0 ? positive : Math.min(0, misfit.pointOfSlope(l1 - r, b)));
          sum += misfit.value(x, b) + r * x + l1 * Math.abs(x);
        }
      }
    }
    return sum;
  }

  private double clip(double x) {
    return Math.min(model.upper(), Math.max(model.lower(), x));
  }

  private interface RowSum {
    double of(Rows rows, int row);
  }

  private double sumRows(int count, RowSum term) {
    return grid.sumRows(
            count,
            1,
            (from, to, sums) ->
                pool.with(
                    rows -> {
                      for (int row = from; row < to; row++) {
                        sums[0] += term.of(rows, row);
                      }
                    }))[0];
  }
}
