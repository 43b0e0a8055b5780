package dev.resolvent.linalg;

import dev.resolvent.runtime.Internal;
import dev.resolvent.runtime.Stop;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Solves with a symmetric matrix that may be all but singular. It factors the matrix with a shifted
 * diagonal, and takes the shift out by generalised conjugate residuals (Eisenstat, Elman and
 * Schultz, 1983). Plain iterative refinement would never find a direction whose curvature is far
 * below the shift, as that between two nearly parallel columns is; this takes a step or two for
 * each.
 */
@Internal
public final class RefinedSolver {
  /** A solve that needs more steps than this has factors too poor to be worth them. */
  private static final int MOST_STEPS = 8;

  /**
   * A step that leaves more than this share of the residual is kept only if a later one does
   * better. Where the matrix is singular, such steps are rounding error, and may be huge.
   */
  private static final double PROGRESS = 0.7;

  private static final int MOST_IDLE_STEPS = 2;

  /** The range of the damping that keeps pivots clear of rounding. It rises only if one is lost. */
  private static final double LEAST_DAMPING = 1e-14;

  private static final double MOST_DAMPING = 1e-8;

  private final int[][] graph;
  private final SparseLdl factors;

  /** One over the root of each pivot, which makes the rows of a residual comparable. */
  private final double[] weights;

  private final double[] residual;
  private final double[] pending;
  private final List<double[]> directions = new ArrayList<>();
  private final List<double[]> images = new ArrayList<>();
  private double damping;
  private double[][] values = {};
  private double[] diagonal = {};

  /** The arguments are those of {@link SparseLdl}. */
  public RefinedSolver(int[][] graph, int[] order) {
    this.graph = graph;
    factors = new SparseLdl(graph, order);
    weights = new double[graph.length];
    residual = new double[graph.length];
    pending = new double[graph.length];
  }

  /** The matrix plus diag(shift) must be quasi-definite. The arrays are kept, not copied. */
  public void factor(double[][] offDiagonal, double[] onDiagonal, double[] shift) {
    values = offDiagonal;
    diagonal = onDiagonal;
    Vectors.combine(1, diagonal, 1, shift, weights);
    damping = Math.max(LEAST_DAMPING, damping / 2);
    while (factors.factor(values, weights, damping) > 0 && damping < MOST_DAMPING) {
      damping *= 30;
    }
    Arrays.setAll(weights, i -> 1 / Math.sqrt(Math.abs(factors.pivot(i))));
  }

  /** Replaces a right-hand side by the solution, with a residual this much smaller if it can. */
  public void solve(double[] v, double accuracy) {
    for (int i = 0; i < v.length; i++) {
      residual[i] = weights[i] * v[i];
    }
    double goal = accuracy * Vectors.norm(residual);
    factors.solve(v);
    multiply(v, pending);
    Vectors.addScaled(-1, pending, residual);
    Arrays.fill(pending, 0);
    double least = Vectors.norm(residual);
    int idle = 0;
    for (int k = 0; k < MOST_STEPS && least > goal && idle < MOST_IDLE_STEPS && extend(k); k++) {
      double length = Vectors.dot(images.get(k), residual);
      Vectors.addScaled(length, directions.get(k), pending);
      Vectors.addScaled(-length, images.get(k), residual);
      double norm = Vectors.norm(residual);
      idle++;
      if (norm <= PROGRESS * least) {
        Vectors.addScaled(1, pending, v);
        Arrays.fill(pending, 0);
        least = norm;
        idle = 0;
      }
    }
  }

  /** Finds direction k, whose image has length 1 and is orthogonal to the earlier ones. */
  private boolean extend(int k) {
    Stop.check();
    if (k == directions.size()) {
      directions.add(new double[graph.length]);
      images.add(new double[graph.length]);
    }
    double[] direction = directions.get(k);
    double[] image = images.get(k);
    for (int i = 0; i < direction.length; i++) {
      direction[i] = residual[i] / weights[i];
    }
    factors.solve(direction);
    multiply(direction, image);
    for (int earlier = 0; earlier < k; earlier++) {
      double overlap = Vectors.dot(images.get(earlier), image);
      Vectors.addScaled(-overlap, images.get(earlier), image);
      Vectors.addScaled(-overlap, directions.get(earlier), direction);
    }
    double inverse = 1 / Vectors.norm(image);
    Vectors.scale(inverse, image);
    Vectors.scale(inverse, direction);
    return Double.isFinite(inverse);
  }

  /** out = weights × (matrix v). */
  private void multiply(double[] v, double[] out) {
    for (int i = 0; i < out.length; i++) {
      int[] columns = graph[i];
      double[] row = values[i];
      double sum = diagonal[i] * v[i];
      for (int e = 0; e < columns.length; e++) {
        sum += row[e] * v[columns[e]];
      }
      out[i] = weights[i] * sum;
    }
  }
}
