package dev.resolvent.solver.image;

import dev.resolvent.solver.image.loops.SplitLoops.Step;
import dev.resolvent.transform.Precision;
import dev.resolvent.transform.Reals;
import java.util.Arrays;

/** The bounds and the l1 term, split off. It also holds the {@link MirrorGroups} equal. */
final class BoxSplit extends AdmmSplit {
  private final Reals colShares;

  /** How far each mirrored position is from its group's mean. */
  private final Reals[] untied;

  private Step step = new Step(0, 0, 0, 0, 0);
  private double lower;
  private double upper;
  private boolean sketched;

  BoxSplit(ModelSetup setup, Precision precision) {
    super("box", setup, setup.grid.channels, precision);
    colShares = precision.round(setup.ties.colShares);
    untied = new Reals[grid.channels];
    Arrays.setAll(untied, channel -> precision.zeros(setup.ties.size()));
  }

  /** Begins a pass. The prox of pixels that must be equal is that of their mean. */
  void begin(ImageModel model, Reals[] x, Mode mode) {
    step = advance(model.l1Weight() / setup.dualUnit, mode);
    lower = model.lower() / setup.unit;
    upper = model.upper() / setup.unit;
    sketched = mode == Mode.SKETCHED;
    for (int channel = 0; channel < x.length; channel++) {
      setup.ties.level(RELAX, x[channel], h[channel], untied[channel]);
    }
  }

  /** Steps a row, and replaces that row of x by ρ target. */
  void stepRow(Reals[] x, int row) {
    for (int channel = 0; channel < x.length; channel++) {
      int at = grid.at[row];
      loops.box(
          step, lower, upper, setup.ties.rowShares[row], colShares, h[channel], x[channel], at);
      if (sketched) {
        sketch(channel, row, x[channel], at);
      }
    }
  }

  /** Ends a pass: what the means left out is all dual. */
  void end(Reals[] r) {
    for (int channel = 0; channel < r.length; channel++) {
      setup.ties.add(step.rescale(), untied[channel], h[channel]);
      setup.ties.add(-step.rescale() * step.penalty(), untied[channel], r[channel]);
    }
  }

  /** Puts the sum of the l1 term's dual and the box's in h. */
  void putDuals(double[] ofL1, double[] ofBox) {
    grid.forRows(
        row -> {
          for (int channel = 0; grid.sceneRow[row] >= 0 && channel < h.length; channel++) {
            for (int j = 0, i = grid.sceneAt(channel, row); j < grid.cols.scene(); j++, i++) {
              h[channel].set(grid.at[row] + j, (ofL1[i] + ofBox[i]) / dualScale());
            }
          }
        });
  }

  /** Adds a multiple of x to a row of h. */
  void addPrimal(double factor, Reals[] x, int row) {
    for (int channel = 0; channel < x.length; channel++) {
      loops.addScaled(factor, x[channel], h[channel], grid.at[row], grid.count);
    }
  }
}
