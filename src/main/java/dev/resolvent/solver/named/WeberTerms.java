package dev.resolvent.solver.named;

import dev.resolvent.function.ConvexFunction;
import dev.resolvent.function.L2;
import dev.resolvent.function.Linear;
import dev.resolvent.function.Unwrapped;
import dev.resolvent.linalg.Vectors;
import dev.resolvent.runtime.Internal;
import dev.resolvent.solver.Problem;
import dev.resolvent.solver.Term;
import java.util.Arrays;
import java.util.List;

/** The points cᵢ and weights λᵢ of a problem Σ λᵢ ‖x − cᵢ‖, one for each term. */
@Internal
public final class WeberTerms {
  private final double[][] points;
  private final double[] weights;
  private final double totalWeight;

  /** Reads a problem that {@link #fit}s. */
  WeberTerms(Problem problem) {
    List<Term> terms = problem.terms();
    points = new double[terms.size()][];
    weights = new double[terms.size()];
    for (int i = 0; i < weights.length; i++) {
      Unwrapped parts = Unwrapped.of(terms.get(i).function());
      points[i] = parts.center().toArray(problem.size());
      weights[i] = parts.base() instanceof L2 ? parts.weight().at(0) : 0;
    }
    totalWeight = Arrays.stream(weights).sum();
  }

  /** Whether every term is a weighted distance, or the zero that a weight of 0 makes of one. */
  public static boolean fit(Problem problem) {
    return problem.terms().stream()
        .allMatch(
            term ->
                term.operator().isIdentity()
                    && term.monotone() instanceof ConvexFunction function
                    && isDistance(Unwrapped.of(function).base()));
  }

  private static boolean isDistance(ConvexFunction base) {
    return base instanceof L2 || (base instanceof Linear linear && linear.coefficients().is(0));
  }

  double[] point(int i) {
    return points[i];
  }

  double weight(int i) {
    return weights[i];
  }

  double totalWeight() {
    return totalWeight;
  }

  /** Sets out = x − cᵢ and returns its length; out may be x. */
  double offset(int i, double[] x, double[] out) {
    Vectors.combine(1, x, -1, points[i], out);
    return Vectors.norm(out);
  }

  /** The weighted mean distance of the points from their centroid; NaN if no point has weight. */
  double spread() {
    double[] centroid = new double[points[0].length];
    for (int i = 0; i < points.length; i++) {
      Vectors.addScaled(weights[i] / totalWeight, points[i], centroid);
    }
    double[] scratch = new double[centroid.length];
    double sum = 0;
    for (int i = 0; i < points.length; i++) {
      sum += weights[i] * offset(i, centroid, scratch);
    }
    return sum / totalWeight;
  }
}
