package dev.resolvent.solver.image;

import static dev.resolvent.solver.image.loops.SplitLoops.MARGIN;
import static dev.resolvent.transform.Precision.DOUBLE;

import dev.resolvent.runtime.Parallel;
import dev.resolvent.runtime.ScratchPool;
import dev.resolvent.runtime.Stop;
import dev.resolvent.solver.Assessment;
import dev.resolvent.solver.image.Differences.Term;
import dev.resolvent.solver.image.loops.ProofLoops;
import dev.resolvent.solver.image.loops.SplitLoops;
import dev.resolvent.solver.image.loops.SplitLoops.Step;
import dev.resolvent.transform.Reals;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Both sides of the optimum, from any point at all and always in double precision. The upper bound
 * is the objective at the clipped x. For the lower one, the misfit's dual y and the regularisers'
 * duals p are first made feasible; then, with r = A* y + K* p, weak duality gives
 *
 * <pre>optimum ≥ −f*(y) + Σ min over the box of (rᵢ xᵢ + l1Weight |xᵢ|).</pre>
 */
final class GapBounds {
  private final ModelSetup setup;
  private final Grid grid;
  private final ImageModel model;
  private final List<Differences> regularisers;
  private final SplitLoops loops = SplitLoops.create(DOUBLE);
  private final ProofLoops sums = ProofLoops.create();
  private final ScratchPool<Rows> pool = new ScratchPool<>(Rows::new);

  /**
   * A primal-dual point, read in pieces so that it is never held twice. It need not be feasible.
   */
  interface Point {
    /** Writes a row of the scene. */
    void primal(int channel, int row, Reals out, int at);

    /** Writes y to the frame's part of a plane. The rest may be left as anything. */
    void misfitDual(int channel, Reals plane);

    /** Writes a row of the scene of one component of p, from the margin on. */
    void regulariserDual(Differences differences, int component, int channel, int row, Reals out);
  }

  private final class Rows {
    final Reals b = DOUBLE.zeros(grid.count);
    final Reals w = DOUBLE.zeros(grid.count);
    final Reals squares = DOUBLE.zeros(grid.count);
    final Reals line = DOUBLE.zeros(grid.count + 2 * MARGIN);
    final Reals[][] duals = new Reals[regularisers.size()][];

    /** Three clipped rows of each channel, and which rows they are. */
    final Reals recent = DOUBLE.zeros(3 * grid.channels * line.length());

    final int[] recentRows = new int[3 * grid.channels];

    Rows() {
      for (int i = 0; i < duals.length; i++) {
        duals[i] = new Reals[regularisers.get(i).components.size() * grid.channels];
        Arrays.setAll(duals[i], plane -> DOUBLE.zeros(line.length()));
      }
    }
  }

  GapBounds(ModelSetup setup, ImageModel model) {
    this.setup = setup;
    this.grid = setup.grid;
    this.model = model;
    regularisers =
        IntStream.of(1, 2)
            .filter(order -> (order == 1 ? model.tvWeight() : model.hessianWeight()) > 0)
            .mapToObj(order -> setup.differences(order, DOUBLE))
            .toList();
  }

  /** The objective and a bound on it, as an assessment. */
  Assessment assessment(double objective, double bound) {
    // A norm is linear in rounding errors, so a flat image's is far from zero on the misfit's
    // scale.
    double norms = (model.tvWeight() + model.hessianWeight()) * Math.abs(setup.mean) * model.size();
    boolean onlyRounding = objective <= 1e-14 * norms;
    return Assessment.ofGap(objective, bound, setup.scale + (onlyRounding ? 1e4 * norms : 0));
  }

  /** Whether the bound is as good as p is, with no need for r to vanish: plain denoising. */
  boolean needsOnlyP() {
    return setup.sharp && model.known() == null;
  }

  /** Writes the point's x, clipped. No stop can leave that half done. */
  void copyClipped(Point point, double[] x) {
    Parallel.range(
        grid.rows,
        grid.grain(),
        (from, to) -> {
          for (int row = from; row < to; row++) {
            for (int channel = 0; grid.sceneRow[row] >= 0 && channel < grid.channels; channel++) {
              clipped(point, channel, row, Reals.of(x), grid.sceneAt(channel, row));
            }
          }
        });
  }

  private void clipped(Point point, int channel, int row, Reals out, int at) {
    point.primal(channel, row, out, at);
    sums.clip(model.lower(), model.upper(), out.doubles(), at, grid.cols.scene());
  }

  double objective(Point point) {
    double total = sumOverScene((rows, row) -> regularisers(point, rows, row));
    Reals plane = setup.scratch[0];
    for (int c = 0; c < grid.channels; c++) {
      int channel = c;
      double size =
          sumOverGrid(
              (rows, row) -> {
                int at = grid.at[row];
                int width = grid.sceneRow[row] < 0 ? 0 : grid.cols.scene();
                plane.fill(at + width, at + grid.count, 0);
                if (width > 0) {
                  clipped(point, channel, row, plane, at);
                }
                return model.l1Weight() > 0 ? sums.sumAbs(plane.doubles(), at, grid.count) : 0;
              });
      setup.ties.spread(plane);
      if (!setup.sharp) {
        setup.spectrum.blur(plane);
      }
      total +=
          model.l1Weight() * size + sumOverScene((rows, row) -> misfit(plane, channel, rows, row));
    }
    return total;
  }

  private double regularisers(Point point, Rows rows, int row) {
    double total = 0;
    for (Differences differences : regularisers) {
      double sum = 0;
      rows.squares.clear();
      for (int i = 0; i < differences.components.size() * grid.channels; i++) {
        int component = i / grid.channels;
        if (differences.components.get(component).rowCounts()[row] == 0) {
          continue;
        }
        rows.line.clear();
        for (Term term : differences.components.get(component).terms()) {
          int minus = recall(point, i % grid.channels, term.from()[row], rows);
          int plus = recall(point, i % grid.channels, term.to()[row], rows) + term.shift();
          loops.addDifferences(term.weight(), rows.recent, minus, plus, rows.line, 0, grid.count);
        }
        loops.addSquares(rows.line, 0, differences.counted(component, row), rows.squares);
        if (!differences.isGrouped(model)) {
          sum += sums.sumRoots(rows.squares.doubles());
          rows.squares.clear();
        }
      }
      total += differences.weight(model) * (sum + sums.sumRoots(rows.squares.doubles()));
    }
    return total;
  }

  /** The offset of a clipped row among the recent ones. Neighbours never share a slot. */
  private int recall(Point point, int channel, int row, Rows rows) {
    int steps = 0;
    for (int axis = 0; axis < grid.axes.length - 1; axis++) {
      steps += grid.position(row, axis);
    }
    int slot = 3 * channel + steps % 3;
    int at = slot * rows.line.length() + MARGIN;
    if (rows.recentRows[slot] != row) {
      rows.recentRows[slot] = row;
      clipped(point, channel, row, rows.recent, at);
    }
    return at;
  }

  private double misfit(Reals blurred, int channel, Rows rows, int row) {
    setup.observations(channel, row, 1, rows.b, rows.w);
    double[] v = blurred.doubles();
    double[] b = rows.b.doubles();
    double[] w = rows.w.doubles();
    if (setup.misfit == Misfit.SQUARES) {
      return sums.sumSquares(v, grid.at[row], b, w);
    }
    double sum = 0;
    for (int j = 0, i = grid.at[row]; j < b.length; j++, i++) {
      sum += w[j] == 0 ? 0 : w[j] * setup.misfit.value(v[i] + setup.background, b[j], setup.unit);
    }
    return sum;
  }

  double lowerBound(Point point) {
    double bound = 0;
    for (int first = 0; first < grid.channels; first += setup.scratch.length) {
      bound -= residual(point, first, !setup.sharp, null);
      for (int c = first; c < first + setup.scratch.length; c++) {
        int channel = c;
        double[] r = setup.scratch[channel - first].doubles();
        bound +=
            sumOverScene(
                (rows, row) ->
                    setup.sharp
                        ? leastWithMisfit(r, channel, rows, row)
                        : least(r, grid.at[row], grid.cols.scene()));
      }
    }
    return bound;
  }

  double[][] zeroDuals() {
    return Arrays.stream(model.dualSizes()).mapToObj(double[]::new).toArray(double[][]::new);
  }

  /** The feasible duals that the bound is made from. The l1 term and the box share −r. */
  double[][] duals(Point point) {
    double[][] duals = zeroDuals();
    double l1 = model.l1Weight();
    for (int first = 0; first < grid.channels; first += setup.scratch.length) {
      residual(point, first, true, duals);
      for (int c = first; c < first + setup.scratch.length; c++) {
        int channel = c;
        Reals r = setup.scratch[channel - first];
        grid.forRows(
            row -> {
              int at = grid.sceneAt(channel, row);
              for (int j = 0; grid.sceneRow[row] >= 0 && j < grid.cols.scene(); j++) {
                double rest = -r.get(grid.at[row] + j);
                double share = rest > l1 ? l1 : rest < -l1 ? -l1 : rest;
                duals[ImageModel.L1_DUAL][at + j] = share;
                duals[ImageModel.BOX_DUAL][at + j] = rest - share;
              }
            });
      }
    }
    return duals;
  }

  /**
   * Leaves r in the scratch planes for the channels from the first on, and returns f*(y) for them.
   *
   * @param duals where to copy the y and p that it used, if they are wanted
   */
  private double residual(Point point, int first, boolean withY, double @Nullable [][] duals) {
    double conjugate = 0;
    for (int c = first; c < first + setup.scratch.length; c++) {
      int channel = c;
      Reals plane = setup.scratch[channel - first];
      if (!withY) {
        plane.clear();
        continue;
      }
      point.misfitDual(channel, plane);
      conjugate += sumOverGrid((rows, row) -> conjugates(plane.doubles(), channel, rows, row));
      if (duals != null) {
        grid.takeFrame(plane, channel, duals[ImageModel.MISFIT_DUAL]);
      }
      if (!setup.sharp) {
        setup.spectrum.blurAdjoint(plane);
        setup.ties.fold(plane);
      }
    }
    // A row adds to its neighbours too, so pieces that touch never run at the same time.
    int[] pieces = grid.pieces(2);
    for (int start = 0; start < 2; start++) {
      int parity = start;
      Parallel.range(
          (pieces.length - parity) / 2,
          1,
          (half, end) -> {
            Stop.check();
            int from = grid.firstRow(pieces[2 * half + parity]);
            int to = grid.firstRow(pieces[2 * half + parity + 1]);
            pool.with(rows -> addRegularisers(point, first, from, to, rows, duals));
          });
    }
    return conjugate;
  }

  private double conjugates(double[] y, int channel, Rows rows, int row) {
    setup.observations(channel, row, 1, rows.b, rows.w);
    int at = grid.at[row];
    double sum = setup.misfit.conjugates(y, at, rows.b.doubles(), rows.w.doubles());
    return setup.background == 0
        ? sum
        : sum - setup.background * Arrays.stream(y, at, at + grid.count).sum();
  }

  /** Projects rows of p on the set where the conjugate of the norms is zero, and adds K* p to r. */
  private void addRegularisers(
      Point point, int first, int from, int to, Rows rows, double @Nullable [][] duals) {
    for (int row = from; row < to; row++) {
      for (int k = 0; grid.sceneRow[row] >= 0 && k < regularisers.size(); k++) {
        Differences differences = regularisers.get(k);
        Reals[] p = rows.duals[k];
        for (int i = 0; i < p.length; i++) {
          point.regulariserDual(differences, i / grid.channels, i % grid.channels, row, p[i]);
        }
        Step projection = new Step(1, 0, differences.weight(model), 1, 1);
        boolean grouped = differences.isGrouped(model);
        differences.ballFactors(row, p, MARGIN, projection.reach(), rows.squares);
        for (int i = 0; i < p.length; i++) {
          int component = i / grid.channels;
          int plane = i % grid.channels - first;
          boolean counted = differences.components.get(component).rowCounts()[row] == 1;
          if (!counted || plane < 0 || plane >= setup.scratch.length) {
            continue;
          }
          Reals mask = differences.counted(component, row);
          differences.shrink(projection, grouped, mask, p[i], MARGIN, rows.squares, rows.line);
          differences.addAdjoint(component, row, 1, p[i], setup.scratch[plane]);
          if (duals != null) {
            int at =
                differences.dualIndex(component) * model.size() + grid.sceneAt(first + plane, row);
            p[i].copyTo(
                MARGIN, Reals.of(duals[ImageModel.REGULARISER_DUAL]), at, grid.cols.scene());
          }
        }
      }
    }
  }

  /** The sum of the least of r x + l1Weight |x| over the box. */
  private double least(double[] r, int at, int count) {
    return sums.sumLeast(model.l1Weight(), model.lower(), clip(0), model.upper(), r, at, count);
  }

  /** With no blur the misfit is minimised along with the rest, which is the best y for this p. */
  private double leastWithMisfit(double[] residual, int channel, Rows rows, int row) {
    setup.observations(channel, row, 1, rows.b, rows.w);
    double l1 = model.l1Weight();
    double level = setup.background;
    double sum = 0;
    for (int j = 0, i = grid.at[row]; j < grid.cols.scene(); j++, i++) {
      double r = residual[i];
      double b = rows.b.doubles()[j];
      double w = rows.w.doubles()[j];
      if (w == 0) {
        sum += least(residual, i, 1);
      } else {
        double x = setup.misfit.pointOfSlope((-r - l1) / w, b) - level;
        x =
            clip(
                x > 0 || l1 == 0
                    ? x
                    : Math.min(0, setup.misfit.pointOfSlope((l1 - r) / w, b) - level));
        sum += w * setup.misfit.value(x + level, b, setup.unit) + r * x + l1 * Math.abs(x);
      }
    }
    return sum;
  }

  private double clip(double x) {
    return x < model.lower() ? model.lower() : x > model.upper() ? model.upper() : x;
  }

  private interface RowSum {
    double of(Rows rows, int row);
  }

  private double sumOverScene(RowSum term) {
    return sumOverGrid((rows, row) -> grid.sceneRow[row] < 0 ? 0 : term.of(rows, row));
  }

  private double sumOverGrid(RowSum term) {
    return grid.sumRows(
            1,
            (from, to, total) ->
                pool.with(
                    rows -> {
                      Arrays.fill(rows.recentRows, -1);
                      for (int row = from; row < to; row++) {
                        total[0] += term.of(rows, row);
                      }
                    }))[0];
  }
}
