package dev.resolvent.solver.flat;

import dev.resolvent.function.ConvexFunction;
import dev.resolvent.function.Linear;
import dev.resolvent.function.Quadratic;
import dev.resolvent.function.Unwrapped;
import dev.resolvent.linalg.SparseRows;
import dev.resolvent.linalg.Triplets;
import dev.resolvent.linalg.Vectors;
import dev.resolvent.operator.LinearOperator;
import dev.resolvent.runtime.Internal;
import dev.resolvent.solver.Problem;
import dev.resolvent.solver.Term;
import java.util.Arrays;
import java.util.List;

/** The linear and quadratic terms, as f(x) = ½ x* Q x + c* x + constant. */
@Internal
public final class Smooth {
  /** A quadratic term whose K* Q K would take more products than this stays a block. */
  private static final double MOST_PRODUCTS = 4e6;

  private final List<Term> terms;
  private final SparseRows hessian;
  private final double[] cost;

  /** The share of c that comes from linear terms, and not from the centres of quadratic ones. */
  private final double[] linear;

  private final double[] scratch;

  Smooth(Problem problem) {
    int n = problem.size();
    terms = problem.terms().stream().filter(Smooth::takes).toList();
    cost = new double[n];
    linear = new double[n];
    scratch = new double[n];
    Triplets entries = new Triplets();
    double[] origin = new double[n];
    for (Term term : terms) {
      Unwrapped parts = Unwrapped.of(term.function());
      if (parts.base() instanceof Quadratic quadratic) {
        addHessian(parts.weight().at(0), quadratic.matrix(), term.operator(), entries);
        term.operator().addAdjoint(1, dual(term, origin), cost, scratch);
      } else {
        term.operator().addAdjoint(1, dual(term, origin), linear, scratch);
      }
    }
    Vectors.addScaled(1, linear, cost);
    hessian = SparseRows.of(entries, n, n);
  }

  /** Adds weight K* Q K. */
  private static void addHessian(
      double weight, LinearOperator q, LinearOperator operator, Triplets sum) {
    Triplets entries = new Triplets();
    operator.forEachEntry(entries::add);
    SparseRows k = SparseRows.of(entries, operator.outputSize(), operator.inputSize());
    q.forEachEntry(
        (i, j, value) -> {
          for (int a = k.start(i); a < k.start(i + 1); a++) {
            for (int b = k.start(j); b < k.start(j + 1); b++) {
              sum.add(k.column(a), k.column(b), weight * value * k.value(a) * k.value(b));
            }
          }
        });
  }

  static boolean takes(Term term) {
    if (!(term.monotone() instanceof ConvexFunction function)) {
      return false;
    }
    ConvexFunction base = Unwrapped.of(function).base();
    if (base instanceof Quadratic quadratic && term.operator().entryCount() >= 0) {
      double rowLength = (double) term.operator().entryCount() / term.operator().outputSize();
      return rowLength <= 1
          || rowLength * rowLength * quadratic.matrix().entryCount() <= MOST_PRODUCTS;
    }
    return base instanceof Linear;
  }

  /** The gradient of a smooth term's function at K x. */
  static double[] dual(Term term, double[] x) {
    Unwrapped parts = Unwrapped.of(term.function());
    double[] y = new double[term.operator().outputSize()];
    if (parts.base() instanceof Quadratic quadratic) {
      double[] centred = new double[y.length];
      term.operator().apply(x, centred);
      Arrays.setAll(centred, i -> centred[i] - parts.center().at(i));
      quadratic.matrix().apply(centred, y);
    } else {
      Arrays.setAll(y, ((Linear) parts.base()).coefficients()::at);
    }
    Arrays.setAll(y, i -> parts.weight().at(i) * y[i]);
    return y;
  }

  public SparseRows hessian() {
    return hessian;
  }

  /** The slope of f along any d with Q d = 0. */
  public double[] linear() {
    return linear;
  }

  public boolean isCurved() {
    return hessian.entries() > 0;
  }

  public boolean isConstant() {
    return !isCurved() && Vectors.maxAbs(cost) == 0;
  }

  /** A lower bound on f: −∞ if it has a slope, else its linear terms' constant. */
  public double least() {
    if (Vectors.maxAbs(linear) > 0) {
      return Double.NEGATIVE_INFINITY;
    }
    double[] origin = new double[cost.length];
    return terms.stream()
        .filter(term -> Unwrapped.of(term.function()).base() instanceof Linear)
        .mapToDouble(term -> value(term, origin))
        .sum();
  }

  public double value(double[] x) {
    return terms.stream().mapToDouble(term -> value(term, x)).sum();
  }

  private static double value(Term term, double[] x) {
    double[] kx = new double[term.operator().outputSize()];
    term.operator().apply(x, kx);
    return term.function().value(kx);
  }

  /** Adds ∇f(x) = Q x + c to the sum, and returns it. */
  public double[] addGradient(double[] x, double[] sum) {
    if (isCurved()) {
      hessian.apply(x, scratch);
      Vectors.addScaled(1, scratch, sum);
    }
    Vectors.addScaled(1, cost, sum);
    return sum;
  }

  /** Adds |Q| |x| + |c|, the size of what the gradient was summed from. */
  public void addAbsoluteGradient(double[] x, double[] sum) {
    hessian.applyAbsolute(x, scratch);
    for (int j = 0; j < sum.length; j++) {
      sum[j] += scratch[j] + Math.abs(cost[j]);
    }
  }

  /** f(x) − ⟨∇f(x), x⟩: the tangent at x, at the origin. */
  public double intercept(double[] x) {
    return value(x) - Vectors.dot(addGradient(x, new double[x.length]), x);
  }

  /** The most that f changes for each unit of relative change in the entries of x. */
  public double sensitivity(double[] x) {
    double[] gradient = addGradient(x, new double[x.length]);
    Arrays.setAll(gradient, j -> gradient[j] * x[j]);
    return Vectors.sumAbs(gradient);
  }
}
