package dev.resolvent.linalg;

import dev.resolvent.runtime.Internal;
import dev.resolvent.runtime.Stop;
import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;

/** Solves A x = b for a symmetric A, from x = 0, and finds out on the way if A is indefinite. */
@Internal
public final class ConjugateGradients {
  public enum Ending {
    CONVERGED,
    NO_CURVATURE,
    OUT_OF_STEPS
  }

  private final double[] residual;
  private final double[] direction;
  private final double[] work;
  private final double[] solution;

  public ConjugateGradients(int size) {
    residual = new double[size];
    direction = new double[size];
    work = new double[size];
    solution = new double[size];
  }

  /** Divides each entry by a diagonal's, where that is positive. */
  public static Consumer<double[]> jacobi(IntToDoubleFunction diagonal) {
    return v -> {
      for (int i = 0; i < v.length; i++) {
        double entry = diagonal.applyAsDouble(i);
        v[i] = entry > 0 ? v[i] / entry : 0;
      }
    };
  }

  /**
   * Replaces b by the last iterate. The tolerance is on the residual relative to b, in the norm of
   * the preconditioner, which applies an approximate inverse in place.
   */
  public Ending solve(
      BiConsumer<double[], double[]> matrix,
      Consumer<double[]> preconditioner,
      double tolerance,
      double mostSteps,
      double[] b) {
    double scale = Math.max(Vectors.maxAbs(b), Double.MIN_NORMAL);
    Vectors.combine(1 / scale, b, 0, b, residual);
    Ending ending = iterate(matrix, preconditioner, tolerance, mostSteps);
    Vectors.combine(scale, solution, 0, solution, b);
    return ending;
  }

  private Ending iterate(
      BiConsumer<double[], double[]> matrix,
      Consumer<double[]> preconditioner,
      double tolerance,
      double mostSteps) {
    Arrays.fill(solution, 0);
    Arrays.fill(direction, 0);
    double goal = 0;
    double previous = Double.POSITIVE_INFINITY;
    for (long step = 0; step <= mostSteps; step++) {
      Stop.check();
      Vectors.copy(residual, work);
      preconditioner.accept(work);
      double squared = Vectors.dot(residual, work);
      goal = step == 0 ? tolerance * tolerance * squared : goal;
      if (squared <= goal) {
        return Ending.CONVERGED;
      }
      Vectors.combine(1, work, squared / previous, direction, direction);
      matrix.accept(direction, work);
      double curvature = Vectors.dot(direction, work);
      if (!(curvature > 0)) {
        return Ending.NO_CURVATURE;
      }
      Vectors.addScaled(squared / curvature, direction, solution);
      Vectors.addScaled(-squared / curvature, work, residual);
      previous = squared;
    }
    return Ending.OUT_OF_STEPS;
  }
}
