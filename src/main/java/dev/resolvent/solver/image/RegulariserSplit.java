package dev.resolvent.solver.image;

import static dev.resolvent.solver.image.loops.SplitLoops.MARGIN;

import dev.resolvent.runtime.ScratchPool;
import dev.resolvent.solver.image.loops.SplitLoops.Step;
import dev.resolvent.transform.Precision;
import dev.resolvent.transform.Reals;

/** A sum of norms of {@link Differences}, split off. Its planes are each component's channels. */
final class RegulariserSplit extends AdmmSplit {
  final Differences differences;

  private final ScratchPool<Reals> lines;
  private Step step = new Step(0, 0, 0, 0, 0);
  private boolean grouped;
  private boolean sketched;

  RegulariserSplit(ModelSetup setup, Differences differences, Precision precision) {
    super(
        differences.order == 1 ? "gradient" : "hessian",
        setup,
        differences.components.size() * setup.grid.channels,
        precision);
    this.differences = differences;
    lines = new ScratchPool<>(differences::newRow);
  }

  /** The weight in ADMM's units. */
  double weight(ImageModel model) {
    return differences.weight(model) / setup.dualUnit;
  }

  /** Begins a pass. */
  void begin(ImageModel model, Mode mode) {
    step = advance(weight(model), mode);
    grouped = differences.isGrouped(model);
    sketched = mode == Mode.SKETCHED;
  }

  /** Adds a multiple of K x to a row of h. It reads the neighbouring rows of x too. */
  void addDifferences(double factor, Reals[] x, int row) {
    for (int i = 0; i < h.length; i++) {
      differences.addTo(i / x.length, row, factor, x[i % x.length], h[i], grid.at[row]);
    }
  }

  /** Steps a row from s, and adds ρ K* target to that row of r and its neighbours. */
  void stepRow(Reals[] r, int row, Reals factors, Reals targets) {
    int at = grid.at[row];
    if (grouped) {
      differences.ballFactors(row, h, at, step.reach(), factors);
    }
    for (int i = 0; i < h.length; i++) {
      int component = i / r.length;
      differences.shrink(
          step, grouped, differences.counted(component, row), h[i], at, factors, targets);
      if (sketched) {
        sketch(i, row, targets, MARGIN);
      }
      differences.addAdjoint(component, row, step.penalty(), targets, r[i % r.length]);
    }
  }

  /** Writes a row of ρ s from the margin on. The dual is its projection. */
  void dual(Reals x, int component, int channel, int row, Reals out) {
    lines.with(
        line -> {
          h[component * grid.channels + channel].copyTo(grid.at[row], line, MARGIN, grid.count);
          differences.addTo(component, row, RELAX, x, line, MARGIN);
          line.copyTo(MARGIN, out, MARGIN, grid.cols.scene(), dualScale());
        });
  }

  /** Puts duals of the split (40) in h. A free difference has none. */
  void putDuals(double[] duals, int size) {
    grid.forRows(
        row -> {
          for (int i = 0; grid.sceneRow[row] >= 0 && i < h.length; i++) {
            Reals counted = differences.counted(i / grid.channels, row);
            int at =
                differences.dualIndex(i / grid.channels) * size
                    + grid.sceneAt(i % grid.channels, row);
            for (int j = 0; j < grid.cols.scene(); j++) {
              h[i].set(grid.at[row] + j, counted.get(j) * duals[at + j] / dualScale());
            }
          }
        });
  }
}
