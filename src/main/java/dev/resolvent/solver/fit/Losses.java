package dev.resolvent.solver.fit;

import dev.resolvent.function.Differentiable;
import dev.resolvent.function.Norm;
import dev.resolvent.function.Separable;
import dev.resolvent.function.Unwrapped;
import dev.resolvent.function.support.Scalars;
import dev.resolvent.linalg.Vectors;
import dev.resolvent.solver.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The losses of a fit, however many terms they came in, as one function L of v = A x. */
final class Losses {
  /** A loss whose own curvature is below this is flat there, as Huber's is beyond its delta. */
  private static final double FLAT = 1e-12;

  /** The term with this index has the rows from {@code from}. */
  record Part(int index, Term term, Unwrapped parts, int from, int size) {}

  /**
   * L's gradient y, and its Hessian diag(d) − Σ uₖ uₖ′.
   *
   * @param run for each row, the k whose uₖ holds it
   * @param runs how many uₖ there are
   */
  record Derivatives(double[] y, double[] d, double[] u, int[] run, int runs) {
    /** v = Hessian × v. */
    void multiply(double[] v) {
      double[] dots = new double[runs];
      for (int i = 0; runs > 0 && i < v.length; i++) {
        dots[run[i]] += u[i] * v[i];
      }
      for (int i = 0; i < v.length; i++) {
        v[i] = d[i] * v[i] - (runs > 0 ? u[i] * dots[run[i]] : 0);
      }
    }

    /** The same without the uₖ, which is an upper bound on the Hessian. */
    Derivatives diagonal() {
      return new Derivatives(y, d, u, run, 0);
    }
  }

  final List<Part> parts = new ArrayList<>();
  private int rows;

  void add(int index, Term term) {
    int size = term.operator().outputSize();
    parts.add(new Part(index, term, Unwrapped.of(term.function()), rows, size));
    rows += size;
  }

  int rows() {
    return rows;
  }

  boolean isDifferentiable() {
    return parts.stream().allMatch(part -> part.parts.base() instanceof Differentiable);
  }

  static double[] rowsOf(Part part, double[] stacked) {
    return Arrays.copyOfRange(stacked, part.from, part.from + part.size);
  }

  double value(double[] v) {
    double sum = 0;
    for (Part part : parts) {
      sum += part.term.function().value(rowsOf(part, v));
    }
    return sum;
  }

  /** L*(y). */
  double conjugate(double[] y) {
    double sum = 0;
    for (Part part : parts) {
      sum += part.term.function().conjugate(rowsOf(part, y));
    }
    return sum;
  }

  /** How far y is from a subgradient at v: the slack in Fenchel's inequality, as a share. */
  double mismatch(double[] v, double[] y, double objective) {
    double slack = Math.abs(value(v) + conjugate(y) - Vectors.dot(y, v));
    return slack == 0 ? 0 : slack / (slack + Math.abs(objective));
  }

  /** The largest share of y, up to all of it, that is in the conjugate's domain. */
  double mostShare(double[] y) {
    double share = 1;
    for (Part part : parts) {
      if (part.parts.base() instanceof Norm norm) {
        share = Math.min(share, part.parts.weight().at(0) / norm.dualNorm(rowsOf(part, y)));
      } else if (part.term.function() instanceof Separable sum) {
        for (int i = 0; i < part.size; i++) {
          double entry = y[part.from + i];
          double inside = Scalars.clamp(entry, sum.conjugateLower(i), sum.conjugateUpper(i));
          share = inside == entry ? share : Math.min(share, inside / entry);
        }
      }
    }
    return share;
  }

  /**
   * Where a loss is flat, Newton's method would take an endless step. So it gets this share of the
   * curvature that reweighted least squares would give it, slope over distance from the centre.
   */
  Derivatives derivatives(double[] stacked, double damping) {
    double[] y = new double[rows];
    double[] d = new double[rows];
    double[] u = new double[rows];
    int[] run = new int[rows];
    int runs = 0;
    for (Part part : parts) {
      double[] v = rowsOf(part, stacked);
      for (int i = 0; i < v.length; i++) {
        v[i] -= part.parts.center().at(i);
      }
      double[][] own = new double[3][v.length];
      Differentiable base = (Differentiable) part.parts.base();
      base.derivatives(v, own[0], own[1], own[2]);
      int length = base.coupledRun(v.length);
      for (int i = 0; i < v.length; i++) {
        double weight = part.parts.weight().at(i);
        boolean flat = length == 0 && own[1][i] < FLAT && v[i] != 0;
        y[part.from + i] = weight * own[0][i];
        d[part.from + i] =
            weight * (flat ? own[1][i] + damping * Math.abs(own[0][i] / v[i]) : own[1][i]);
        if (length > 0) {
          u[part.from + i] = Math.sqrt(weight) * own[2][i];
          run[part.from + i] = runs + i / length;
        }
      }
      runs += length > 0 ? v.length / length : 0;
    }
    return new Derivatives(y, d, u, run, runs);
  }
}
