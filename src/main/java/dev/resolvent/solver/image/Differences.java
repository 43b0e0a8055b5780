package dev.resolvent.solver.image;

import static dev.resolvent.solver.image.loops.SplitLoops.MARGIN;

import dev.resolvent.solver.image.ImageModel.Tv;
import dev.resolvent.solver.image.loops.SplitLoops;
import dev.resolvent.solver.image.loops.SplitLoops.Step;
import dev.resolvent.transform.Precision;
import dev.resolvent.transform.Reals;
import java.util.ArrayList;
import java.util.List;

/**
 * A regulariser's operator K, row by row: the gradient, or the Hessian of Lefkimmiatis, Bourquard
 * and Unser (2012) with each mixed entry once, times √2.
 *
 * <p>K acts on the whole grid as the transform continues it, so K* K is the Laplacian or its
 * square. Only the differences that lie within the scene are counted. The others are free: they
 * cost nothing, and their duals are zero.
 */
final class Differences {
  /** 1 for the gradient, and 2 for the Hessian. */
  final int order;

  final List<Component> components = new ArrayList<>();

  private final Grid grid;
  private final SplitLoops loops;
  private final Precision precision;
  private final int last;
  private final int[] own;
  private final Reals none;

  /**
   * weight (x[to, j + shift] − x[from, j]), with a table of rows for each end. One end may move.
   */
  record Term(int[] from, int[] to, int shift, double weight) {}

  /**
   * One entry of the gradient or the Hessian.
   *
   * @param rowCounts 1 for each row where it is counted
   * @param colCounts 1 for each column where it is counted
   * @param alongRow how many times it differences along the row
   */
  record Component(List<Term> terms, int[] rowCounts, Reals colCounts, int alongRow) {}

  Differences(Grid grid, double[] spacing, int order, Precision precision) {
    this.grid = grid;
    this.order = order;
    this.precision = precision;
    loops = SplitLoops.create(precision);
    last = spacing.length - 1;
    own = grid.forEachRow(row -> row);
    none = precision.zeros(grid.count);
    for (int a = 0; a <= last; a++) {
      double weight = Math.pow(spacing[a], -order);
      if (order == 1) {
        add(List.of(term(own, a, 1, weight)), a, -1);
        continue;
      }
      add(List.of(term(own, a, 1, weight), term(own, a, -1, weight)), a, a);
      for (int b = a + 1; b <= last; b++) {
        double mixed = Math.sqrt(2) / (spacing[a] * spacing[b]);
        add(List.of(term(moved(own, a, 1), b, 1, mixed), term(own, b, 1, -mixed)), a, b);
      }
    }
  }

  private Term term(int[] from, int axis, int step, double weight) {
    return axis == last
        ? new Term(from, from, step, weight)
        : new Term(from, moved(from, axis, step), 0, weight);
  }

  private int[] moved(int[] rows, int axis, int step) {
    return grid.forEachRow(row -> grid.moved(rows[row], axis, step));
  }

  /** Adds the derivative along axis a and then b, which is −1 for none. */
  private void add(List<Term> terms, int a, int b) {
    int[] rowCounts =
        grid.forEachRow(
            row -> {
              boolean counted = grid.sceneRow[row] >= 0;
              for (int axis = 0; counted && axis < last; axis++) {
                counted = isCounted(axis, grid.position(row, axis), a, b);
              }
              return counted ? 1 : 0;
            });
    Reals colCounts = precision.zeros(grid.count);
    for (int j = 0; j < grid.cols.scene(); j++) {
      colCounts.set(j, isCounted(last, j, a, b) ? 1 : 0);
    }
    components.add(
        new Component(terms, rowCounts, colCounts, (a == last ? 1 : 0) + (b == last ? 1 : 0)));
  }

  private boolean isCounted(int axis, int position, int a, int b) {
    return (axis != a && axis != b)
        || (position + 1 < grid.axes[axis].scene() && (a != b || position > 0));
  }

  double weight(ImageModel model) {
    return order == 1 ? model.tvWeight() : model.hessianWeight();
  }

  /** Whether a pixel's differences share one Euclidean norm. */
  boolean isGrouped(ImageModel model) {
    return order == 2 || model.tv() == Tv.ISOTROPIC;
  }

  /** Where a component comes in the regularisers' dual, counted in lengths of x. */
  int dualIndex(int component) {
    return order == 1 ? component : grid.axes.length + component;
  }

  /** One for each of a row's differences that is counted, and zero for the free ones. */
  Reals counted(int component, int row) {
    Component entry = components.get(component);
    return entry.rowCounts[row] == 1 ? entry.colCounts : none;
  }

  /** Adds a multiple of a component of K x, for a plane whose rows are continued. */
  void addTo(int component, int row, double factor, Reals x, Reals out, int at) {
    for (Term term : components.get(component).terms) {
      int plus = grid.at[term.to[row]] + term.shift;
      loops.addDifferences(
          factor * term.weight, x, grid.at[term.from[row]], plus, out, at, grid.count);
    }
  }

  /** The adjoint of {@link #addTo}, for a row of values that begins at the margin. */
  void addAdjoint(int component, int row, double factor, Reals values, Reals plane) {
    Component entry = components.get(component);
    if (entry.alongRow == 1) {
      values.set(MARGIN - 1, values.get(MARGIN + grid.cols.size() - 1));
    } else if (entry.alongRow == 2) {
      grid.continueRow(values, MARGIN);
    }
    for (Term term : entry.terms) {
      int from = grid.at[term.from[row]];
      int to = grid.at[term.to[row]];
      double weight = factor * term.weight;
      if (term.shift != 0) {
        loops.addDifferences(weight, values, MARGIN, MARGIN - term.shift, plane, from, grid.count);
      } else if (from != to) {
        loops.spread(weight, values, plane, from, to, grid.count);
      }
    }
  }

  /** A row for {@link #addAdjoint}. */
  Reals newRow() {
    return precision.zeros(grid.count + 2 * MARGIN);
  }

  /**
   * Sets the factors that take each pixel's s into the ball of this radius. The arrays are each
   * component's channels in turn.
   */
  void ballFactors(int row, Reals[] s, int at, double radius, Reals factors) {
    factors.clear();
    for (int i = 0; i < s.length; i++) {
      loops.addSquares(s[i], at, counted(i / grid.channels, row), factors);
    }
    loops.ballFactors(Math.max(radius, precision.tiny()), factors);
  }

  /** The step of {@link SplitLoops} on a row of s, by its {@link #ballFactors} if it is grouped. */
  void shrink(
      Step step, boolean grouped, Reals counted, Reals s, int at, Reals factors, Reals targets) {
    if (grouped) {
      loops.shrinkGroups(step, s, at, counted, factors, targets);
    } else {
      loops.shrinkEntries(step, s, at, counted, targets);
    }
  }
}
