package dev.resolvent.function;

import dev.resolvent.function.support.Scalars;
import dev.resolvent.function.support.StepCache;
import dev.resolvent.linalg.ConjugateGradients;
import dev.resolvent.linalg.Elimination;
import dev.resolvent.linalg.SparseLdl;
import dev.resolvent.linalg.SymmetricMatrix;
import dev.resolvent.linalg.Vectors;
import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A sparse Q, solved by its factors where those are affordable, else by conjugate gradients. */
final class LargeQuadratic implements Quadratic.Inverses {
  private static final double ACCURACY = 1e-14;

  /** A bound or a ray is worth this much work; after it, none is claimed. */
  private static final double PROOF_FLOPS = 1e8;

  /** The share of its diagonal that makes a singular Q safe to factor. */
  private static final double DAMPING = 1e-6;

  private final SymmetricMatrix matrix;
  private final double[] diagonal;
  private final @Nullable Elimination elimination;
  private final ConjugateGradients gradients;
  private final StepCache proxes = new StepCache(this::proxSolver);
  private final double proofSteps;
  private @Nullable Consumer<double[]> nearInverse;
  private double tolerance;
  private @Nullable Boolean definite;

  LargeQuadratic(SymmetricMatrix matrix) {
    this.matrix = matrix;
    diagonal = matrix.diagonal();
    elimination = Elimination.plan(matrix, Elimination.PROMPT_FLOPS);
    gradients = new ConjugateGradients(matrix.size());
    // The Laplacian of a square grid needs some 8 √n steps.
    proofSteps =
        10 * Math.sqrt(matrix.size()) + PROOF_FLOPS / (matrix.entryCount() + 10.0 * matrix.size());
  }

  private @Nullable Consumer<double[]> factored(double scale, IntToDoubleFunction shift) {
    SparseLdl factors = elimination == null ? null : elimination.factor(scale, shift);
    return factors != null ? factors::solve : null;
  }

  private Consumer<double[]> proxSolver(double step) {
    Consumer<double[]> direct = factored(step, i -> 1);
    if (direct != null) {
      return direct;
    }
    BiConsumer<double[], double[]> system =
        (x, out) -> {
          matrix.multiply(x, out);
          Vectors.combine(1, x, step, out, out);
        };
    Consumer<double[]> jacobi = ConjugateGradients.jacobi(i -> 1 + step * diagonal[i]);
    return v -> gradients.solve(system, jacobi, ACCURACY, 100.0 * v.length, v);
  }

  @Override
  public void prox(double step, double[] v) {
    proxes.solve(step, v);
  }

  /** With Q z = y, the conjugate is ⟨y, z⟩ / 2. */
  @Override
  public double conjugate(double[] y) {
    if (IntStream.range(0, y.length).anyMatch(i -> diagonal[i] == 0 && y[i] != 0)) {
      return Double.POSITIVE_INFINITY;
    }
    if (nearInverse == null) {
      double damping = isDefinite() ? 0 : DAMPING;
      Consumer<double[]> inverse = factored(1, i -> diagonal[i] == 0 ? 1 : damping * diagonal[i]);
      nearInverse = inverse != null ? inverse : ConjugateGradients.jacobi(i -> diagonal[i]);
      // The damped inverse magnifies the rounding that y has in the kernel.
      tolerance = Scalars.ROUNDING / (inverse != null && damping > 0 ? Math.sqrt(damping) : 1);
    }
    double[] z = y.clone();
    ConjugateGradients.Ending ending =
        gradients.solve(matrix::multiply, nearInverse, tolerance, proofSteps, z);
    // The supremum at z is wrong only to second order in z's error.
    double[] image = new double[y.length];
    matrix.multiply(z, image);
    double value = Vectors.dot(y, z) - Vectors.dot(z, image) / 2;
    return ending == ConjugateGradients.Ending.CONVERGED && isRounding(y, image)
        ? value
        : Double.POSITIVE_INFINITY;
  }

  /** Guards against a recurrence that has drifted from the true residual y − Q z. */
  private boolean isRounding(double[] y, double[] image) {
    Vectors.addScaled(-1, y, image);
    return scaledNorm(image, -1) <= 1e-6 * scaledNorm(y, -1);
  }

  /** The norm of v with each entry times √Qᵢᵢ to a power, which takes the units out. */
  private double scaledNorm(double[] v, int power) {
    double[] scaled = new double[v.length];
    Arrays.setAll(scaled, i -> diagonal[i] == 0 ? 0 : v[i] * Math.pow(diagonal[i], power / 2.0));
    return Vectors.norm(scaled);
  }

  /** Whether Q is clearly positive definite on the entries that it uses. */
  private boolean isDefinite() {
    if (definite == null) {
      double slack = Definiteness.slack(diagonal.length);
      double[] shift = Arrays.stream(diagonal).map(d -> -slack * d).toArray();
      definite = Definiteness.of(matrix, shift, Elimination.PROMPT_FLOPS) == Definiteness.POSITIVE;
    }
    return definite;
  }

  /**
   * From zero, conjugate gradients on Q z = Q y stay in the range, and so end at y's part in it.
   */
  @Override
  public void projectOnRange(double[] y) {
    if (isDefinite()) {
      Arrays.setAll(y, i -> diagonal[i] == 0 ? 0 : y[i]);
    } else {
      // The rounding in Q y is not in the range, and chasing it would lead z into the kernel.
      double noise = ACCURACY * scaledNorm(y, 2);
      matrix.multiply(y.clone(), y);
      double share = noise / Math.max(Vectors.norm(y), noise + Double.MIN_NORMAL);
      gradients.solve(matrix::multiply, v -> {}, share, proofSteps, y);
    }
  }

  @Override
  public void projectOnKernel(double[] d) {
    double[] work = new double[d.length];
    for (int pass = 0; pass < 2; pass++) {
      Vectors.copy(d, work);
      projectOnRange(work);
      Vectors.addScaled(-1, work, d);
      matrix.multiply(d, work);
      if (scaledNorm(work, -1) <= Scalars.ROUNDING * scaledNorm(d, 1)) {
        return;
      }
    }
    Arrays.setAll(d, i -> diagonal[i] == 0 ? d[i] : 0);
  }
}
