package dev.resolvent.solver.image;

import dev.resolvent.runtime.Parallel;
import dev.resolvent.runtime.ScratchPool;
import dev.resolvent.runtime.Stop;
import dev.resolvent.solver.engine.NamedState;
import dev.resolvent.solver.image.AdmmSplit.Mode;
import dev.resolvent.transform.Precision;
import dev.resolvent.transform.Reals;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Over-relaxed ADMM (Eckstein and Bertsekas, 1992) on a {@link Grid}, with each regulariser and the
 * box split off, and the misfit too if it has to be. A step takes every split's prox, then solves
 * for x exactly by a transform. It never stops by itself: see {@link Schedule}.
 */
final class Admm implements GapBounds.Point {
  /** Seams reach three layers into a piece from either end, and must not meet. */
  private static final int LEAST_LAYERS = 8;

  final Precision precision;
  final Penalties penalties;

  private final ModelSetup setup;
  private final Grid grid;
  private final Reals[] x;
  private final List<RegulariserSplit> regularisers = new ArrayList<>();
  private final BoxSplit box;
  private final Fit fit;
  private final int[] pieces;
  private final ScratchPool<Rows> pool;
  private ImageModel model;

  private record Rows(Reals factors, Reals targets) {}

  Admm(ModelSetup setup, ImageModel model, Precision precision) {
    this.setup = setup;
    this.model = model;
    this.precision = precision;
    grid = setup.grid;
    x = grid.planes(grid.channels, precision);
    for (int order : orders(model)) {
      regularisers.add(new RegulariserSplit(setup, setup.differences(order, precision), precision));
    }
    box = new BoxSplit(setup, precision);
    fit =
        ExactFit.suits(setup, model)
            ? new ExactFit(setup, model, precision)
            : new SplitFit(setup, precision);
    penalties = new Penalties(setup, regularisers, box, fit.split());
    pieces = grid.pieces(LEAST_LAYERS);
    pool =
        new ScratchPool<>(
            () -> new Rows(precision.zeros(grid.count), regularisers.get(0).differences.newRow()));
  }

  private static List<Integer> orders(ImageModel model) {
    return model.hessianWeight() == 0
        ? List.of(1)
        : model.tvWeight() == 0 ? List.of(2) : List.of(1, 2);
  }

  /** Whether this state means the same for another model, so that it can go on from here. */
  boolean suits(ModelSetup other, ImageModel changed) {
    return Arrays.equals(grid.layout.shape(), other.grid.layout.shape())
        && grid.cosine == other.grid.cosine
        && setup.unit == other.unit
        && setup.misfit == other.misfit
        && ExactFit.suits(setup, model) == ExactFit.suits(other, changed)
        && orders(model).equals(orders(changed))
        && regularisers.stream().allMatch(split -> Math.abs(Math.log10(ratio(split, changed))) < 3);
  }

  private double ratio(RegulariserSplit split, ImageModel changed) {
    return split.weight(changed) == split.weight(model)
        ? 1
        : split.weight(changed) / split.weight(model);
  }

  /**
   * Goes on with other weights. Each regulariser's penalty, and so its dual, scales with its own.
   */
  void reweigh(ImageModel changed) {
    regularisers.forEach(split -> split.setPenalty(split.penalty() * ratio(split, changed)));
    penalties.restartCount();
    model = changed;
  }

  /** Starts afresh. Null duals are zeros. */
  void start(double[] x0, double @Nullable [][] y0) {
    penalties.start(model);
    penalties.splits.forEach(AdmmSplit::clear);
    if (y0 != null) {
      regularisers.forEach(split -> split.putDuals(y0[ImageModel.REGULARISER_DUAL], x0.length));
      box.putDuals(y0[ImageModel.L1_DUAL], y0[ImageModel.BOX_DUAL]);
      fit.putDual(y0[ImageModel.MISFIT_DUAL]);
    }
    addPrimal(x0);
  }

  /** Keeps the duals, puts the planned penalties in force, and goes on from another x. */
  void moveTo(double[] point) {
    proxes(Mode.DUALS_ONLY);
    fit.keepOnlyDual();
    addPrimal(point);
  }

  /** Completes a start from the duals that are in h, with z = K x. */
  private void addPrimal(double[] point) {
    for (int channel = 0; channel < grid.channels; channel++) {
      setup.embed(point, channel, 1 / setup.unit, x[channel]);
      grid.continueRows(x[channel]);
    }
    grid.forRows(
        row -> {
          for (RegulariserSplit split : regularisers) {
            split.addDifferences(1 - AdmmSplit.RELAX, x, row);
          }
          box.addPrimal(1 - AdmmSplit.RELAX, x, row);
        });
    fit.addPrimal(x);
  }

  /** One step; the flag says that the bound will be asked for after it. */
  void step(boolean dualWanted) {
    Mode mode = penalties.isSketchDue() ? Mode.SKETCHED : Mode.PLAIN;
    proxes(mode);
    double[] byOrder = {box.penalty(), 0, 0};
    regularisers.forEach(split -> byOrder[split.differences.order] = split.penalty());
    fit.solve(x, new Fit.Others(byOrder[0], byOrder[1], byOrder[2]), mode, dualWanted);
    for (Reals plane : x) {
      grid.continueRows(plane);
    }
    penalties.afterStep();
  }

  /**
   * Steps the regularisers and the box in one pass over memory, which turns x into their part of
   * the right-hand side. Three stages follow each other a layer apart: differences read x and its
   * neighbours; the box overwrites x; the regularisers add to it and its neighbours. What cannot be
   * done near the ends of a piece is left to a second loop, over the seams between pieces.
   */
  private void proxes(Mode mode) {
    regularisers.forEach(split -> split.begin(model, mode));
    box.begin(model, x, mode);
    forPieces(
        piece -> {
          int from = pieces[piece];
          for (int layer = from; layer < pieces[piece + 1]; layer++) {
            addDifferences(layer);
            if (layer - 1 > from) {
              stepBox(layer - 1);
            }
            if (layer - 2 > from + 1) {
              stepRegularisers(layer - 2);
            }
          }
        });
    forPieces(
        piece -> {
          for (int i = 0; i < Math.min(2, grid.layers); i++) {
            stepBox(Math.floorMod(pieces[piece] - 1 + i, grid.layers));
          }
          for (int i = 0; i < Math.min(4, grid.layers); i++) {
            stepRegularisers(Math.floorMod(pieces[piece] - 2 + i, grid.layers));
          }
        });
    box.end(x);
  }

  private void forPieces(IntConsumer body) {
    Parallel.range(pieces.length - 1, 1, (piece, end) -> body.accept(piece));
  }

  private void addDifferences(int layer) {
    for (int row = grid.firstRow(layer); row < grid.firstRow(layer + 1); row++) {
      for (RegulariserSplit split : regularisers) {
        split.addDifferences(AdmmSplit.RELAX, x, row);
      }
    }
  }

  private void stepBox(int layer) {
    Stop.check();
    for (int row = grid.firstRow(layer); row < grid.firstRow(layer + 1); row++) {
      box.stepRow(x, row);
    }
  }

  private void stepRegularisers(int layer) {
    pool.with(
        rows -> {
          for (int row = grid.firstRow(layer); row < grid.firstRow(layer + 1); row++) {
            for (RegulariserSplit split : regularisers) {
              split.stepRow(x, row, rows.factors, rows.targets);
            }
          }
        });
  }

  /** Every plane of the state, by name. */
  private Map<String, Reals> planes() {
    Map<String, Reals> planes = new LinkedHashMap<>();
    for (int channel = 0; channel < x.length; channel++) {
      planes.put("x" + channel, x[channel]);
    }
    for (AdmmSplit split : penalties.splits) {
      for (int i = 0; i < split.h.length; i++) {
        planes.put(split.name + ".h" + i, split.h[i]);
      }
    }
    return planes;
  }

  void save(NamedState state) {
    penalties.save(state);
    planes().forEach((name, plane) -> state.put(name, plane.toDoubles()));
  }

  void restore(NamedState state) {
    penalties.restore(state);
    planes()
        .forEach((name, plane) -> Reals.of(state.array(name)).copyTo(0, plane, 0, plane.length()));
  }

  /**
   * The same state, with the same weights, for a set-up that it {@link #suits} in any precision.
   */
  Admm copy(ModelSetup other, ImageModel changed, Precision wanted) {
    ImageModel same =
        changed.withTvWeight(model.tvWeight()).withHessianWeight(model.hessianWeight());
    Admm copy = new Admm(other, same, wanted);
    NamedState numbers = new NamedState();
    penalties.save(numbers);
    copy.penalties.restore(numbers);
    Map<String, Reals> own = planes();
    copy.planes()
        .forEach((name, to) -> Objects.requireNonNull(own.get(name)).copyTo(0, to, 0, to.length()));
    return copy;
  }

  @Override
  public void primal(int channel, int row, Reals out, int at) {
    x[channel].copyTo(grid.at[row], out, at, grid.cols.scene(), setup.unit);
  }

  @Override
  public void misfitDual(int channel, Reals plane) {
    fit.dual(channel, x[channel], plane);
  }

  @Override
  public void regulariserDual(
      Differences differences, int component, int channel, int row, Reals out) {
    RegulariserSplit split = regularisers.get(differences.order == 1 ? 0 : regularisers.size() - 1);
    split.dual(x[channel], component, channel, row, out);
  }
}
