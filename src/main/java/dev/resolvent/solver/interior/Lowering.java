package dev.resolvent.solver.interior;

import dev.resolvent.function.Conic;
import dev.resolvent.function.ConvexFunction;
import dev.resolvent.function.PiecewiseQuadratic;
import dev.resolvent.function.Unwrapped;
import dev.resolvent.linalg.SparseRows;
import dev.resolvent.linalg.Triplets;
import dev.resolvent.solver.flat.Block;
import dev.resolvent.solver.flat.FlatProblem;
import dev.resolvent.solver.flat.Scales;
import dev.resolvent.solver.interior.ConicProgram.Row;
import dev.resolvent.solver.interior.ConicProgram.Span;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Writes a problem as a {@link ConicProgram}, and carries points between the two. */
final class Lowering {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  /** The question that the program answers. */
  enum Goal {
    /** The problem itself. */
    OPTIMUM,
    /** The least total violation of the rows. If it is not zero, the duals prove infeasibility. */
    FEASIBILITY,
    /** The steepest direction in a unit box that leaves no domain: a ray, if it descends. */
    RECESSION
  }

  /** A row that, once it is active, fixes an entry of x; a row with a variable needs a partner. */
  record Pin(int row, int column, double value, boolean needsPartner) {}

  final ConicProgram program;
  final List<Pin> pins = new ArrayList<>();

  private final FlatProblem flat;
  private final Scales scales;
  private final Goal goal;
  private final Triplets entries = new Triplets();
  private final Triplets sources = new Triplets();
  private final List<Row> rows = new ArrayList<>();
  private final List<Span> cones = new ArrayList<>();

  /** The scaled costs of the variables that functions add. */
  private final List<Double> ownCosts = new ArrayList<>();

  /** Turns the program's duals into the problem's. */
  private final SparseRows dualMap;

  /** Whether every function is a sum over entries, or else a piecewise linear or cone program. */
  static boolean takes(FlatProblem flat) {
    for (Block block : flat.blocks()) {
      if (!(block.term().monotone() instanceof ConvexFunction function)) {
        return false;
      }
      ConvexFunction base = Unwrapped.of(function).base();
      if (!(base instanceof PiecewiseQuadratic || base instanceof Conic)) {
        return false;
      }
    }
    return flat.isExplicit();
  }

  Lowering(FlatProblem flat, Goal goal) {
    this.flat = flat;
    this.goal = goal;
    scales = flat.scales();
    for (Block block : flat.blocks()) {
      if (goal != Goal.FEASIBILITY || block.isSet()) {
        new BlockWriter(block).write();
      }
    }
    int own = flat.columns();
    int n = own + ownCosts.size();
    double[] cost = new double[n];
    if (goal != Goal.FEASIBILITY) {
      double[] slope =
          goal == Goal.OPTIMUM
              ? flat.smooth().addGradient(new double[own], new double[own])
              : flat.smooth().linear();
      Arrays.setAll(
          cost,
          j -> j < own ? slope[j] * scales.column()[j] / scales.dual() : ownCosts.get(j - own));
    }
    SparseRows hessian = SparseRows.of(curvature(), n, n);
    double constant = goal == Goal.OPTIMUM ? flat.smooth().value(new double[own]) : 0;
    program =
        new ConicProgram(
            hessian,
            cost,
            constant / (scales.primal() * scales.dual()),
            SparseRows.of(entries, rows.size(), n),
            rows.toArray(Row[]::new),
            cones);
    dualMap = SparseRows.of(sources, flat.rows(), rows.size());
  }

  /** The scaled Q. A direction of recession instead gets the rows Q d = 0 and −1 ≤ d ≤ 1. */
  private Triplets curvature() {
    Triplets scaled = new Triplets();
    SparseRows q = flat.smooth().hessian();
    double[] unit = scales.column();
    for (int j = 0; goal != Goal.FEASIBILITY && j < flat.columns(); j++) {
      double largest = 0;
      for (int p = q.start(j); p < q.start(j + 1); p++) {
        largest = Math.max(largest, Math.abs(q.value(p) * unit[q.column(p)]));
      }
      for (int p = q.start(j); p < q.start(j + 1); p++) {
        double entry = q.value(p) * unit[q.column(p)];
        if (goal == Goal.OPTIMUM) {
          scaled.add(j, q.column(p), entry * unit[j] * scales.primal() / scales.dual());
        } else {
          entries.add(rows.size(), q.column(p), entry / largest);
        }
      }
      if (goal == Goal.RECESSION) {
        if (largest > 0) {
          rows.add(new Row(0, -INFINITY, INFINITY, 0, false));
        }
        for (int sign = -1; sign <= 1; sign += 2) {
          entries.add(rows.size(), j, sign);
          rows.add(new Row(1, 0, INFINITY, 0, false));
        }
      }
    }
    return scaled;
  }

  /** The problem's x at a point of the program. */
  double[] point(double[] scaled) {
    double[] x = new double[flat.columns()];
    Arrays.setAll(x, j -> scaled[j] * scales.column()[j] * scales.primal());
    return x;
  }

  /** The problem's stacked y at duals of the program. */
  double[] duals(double[] scaled) {
    double[] y = new double[flat.rows()];
    dualMap.apply(scaled, y);
    return y;
  }

  /** Whether {@link #scaledPoint} and {@link #scaledDuals} apply: no function added variables. */
  boolean isInvertible() {
    return flat.blocks().stream().allMatch(block -> block.separable() != null);
  }

  double[] scaledPoint(double[] x) {
    double[] scaled = new double[x.length];
    Arrays.setAll(scaled, j -> x[j] / (scales.column()[j] * scales.primal()));
    return scaled;
  }

  /** A row with two bounds became two rows; each gets the part of the dual that it can hold. */
  double[] scaledDuals(double[] y) {
    double[] scaled = new double[rows.size()];
    for (int i = 0; i < y.length; i++) {
      for (int p = dualMap.start(i); p < dualMap.start(i + 1); p++) {
        Row row = rows.get(dualMap.column(p));
        scaled[dualMap.column(p)] =
            Math.min(row.mostDual(), Math.max(row.leastDual(), y[i] / dualMap.value(p)));
      }
    }
    return scaled;
  }

  /** Writes one term's rows. Its v is K x − center, and its variables have the units of v. */
  private final class BlockWriter implements Conic.Form {
    private final Block block;
    private final Unwrapped parts;
    private final SparseRows k = flat.matrix();

    /** The summands of the open row: vᵢ as i, and variable j as −1 − j. */
    private int[] summands = new int[4];

    private double[] coefficients = new double[4];
    private int count;

    BlockWriter(Block block) {
      this.block = block;
      parts = Unwrapped.of(block.function());
    }

    void write() {
      if (parts.base() instanceof PiecewiseQuadratic pieces) {
        for (int i = 0; i < block.size(); i++) {
          double weight = parts.weight().at(i);
          if (weight > 0) {
            double least = weight * pieces.conjugateLower(i);
            double most = weight * pieces.conjugateUpper(i);
            entry(i, 1)
                .end(pieces.flatFrom(i), pieces.flatTo(i), least, most, pieces.softness() / weight);
          }
        }
      } else {
        ((Conic) parts.base()).describe(block.size(), this);
      }
    }

    @Override
    public int newVariable(double cost) {
      ownCosts.add(cost * parts.weight().at(0) / (scales.row()[block.from()] * scales.dual()));
      return flat.columns() + ownCosts.size() - 1;
    }

    @Override
    public BlockWriter entry(int i, double coefficient) {
      if (count == summands.length) {
        summands = Arrays.copyOf(summands, 2 * count);
        coefficients = Arrays.copyOf(coefficients, 2 * count);
      }
      summands[count] = i;
      coefficients[count++] = coefficient;
      return this;
    }

    @Override
    public BlockWriter variable(int variable, double coefficient) {
      return entry(-1 - variable, coefficient);
    }

    @Override
    public void between(double lower, double upper) {
      end(lower, upper, -INFINITY, INFINITY, 0);
    }

    @Override
    public void positivePart() {
      end(0, 0, 0, parts.weight().at(0), 0);
    }

    @Override
    public void boundsNorm(double constant, int[] tail) {
      cones.add(new Span(rows.size(), tail.length + 1));
      double scale = scales.row()[block.from()];
      Arrays.setAll(coefficients, e -> -coefficients[e]);
      emit(new Row(constant, -INFINITY, INFINITY, 0, true), scale);
      for (int i : tail) {
        count = 0;
        entry(i, -1).emit(new Row(0, -INFINITY, INFINITY, 0, true), scale);
      }
      count = 0;
    }

    /** A function that is flat on an interval is the sum of one for each end. */
    private void end(double from, double to, double least, double most, double softness) {
      double squares = 0;
      for (int e = 0; e < count; e++) {
        squares += coefficients[e] * coefficients[e];
      }
      double scale = scales.row()[block.from() + Math.max(0, summands[0])] / Math.sqrt(squares);
      if (from == to) {
        emit(new Row(from, least, most, softness, false), scale);
      }
      if (from < to && from > -INFINITY) {
        emit(new Row(from, least, 0, softness, false), scale);
      }
      if (from < to && to < INFINITY) {
        emit(new Row(to, 0, most, softness, false), scale);
      }
      count = 0;
    }

    /** Adds the open row, multiplied by the scale. */
    private void emit(Row row, double scale) {
      int index = rows.size();
      double center = row.center();
      for (int e = 0; e < count; e++) {
        if (summands[e] < 0) {
          entries.add(
              index, -1 - summands[e], scale * coefficients[e] / scales.row()[block.from()]);
          continue;
        }
        int i = block.from() + summands[e];
        double factor = scale * coefficients[e];
        center += coefficients[e] * parts.center().at(summands[e]);
        sources.add(i, index, factor * scales.dual());
        for (int p = k.start(i); p < k.start(i + 1); p++) {
          entries.add(index, k.column(p), factor * k.value(p) * scales.column()[k.column(p)]);
        }
      }
      center = goal == Goal.RECESSION ? 0 : center;
      boolean paired = count == 2 && summands[1] < 0;
      if ((count == 1 || paired) && summands[0] >= 0 && row.softness() == 0) {
        int i = block.from() + summands[0];
        if (k.length(i) == 1) {
          double value = center / (coefficients[0] * k.value(k.start(i)));
          pins.add(new Pin(index, k.column(k.start(i)), value + 0.0, paired));
        }
      }
      double unit = scale * scales.dual();
      double limit = goal == Goal.FEASIBILITY ? 1 : INFINITY;
      rows.add(
          new Row(
              scale * center / scales.primal(),
              Math.max(-limit, row.leastDual() / unit),
              Math.min(limit, row.mostDual() / unit),
              goal == Goal.OPTIMUM ? row.softness() * unit * scale / scales.primal() : 0,
              row.inCone()));
    }
  }
}
