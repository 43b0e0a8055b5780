package dev.resolvent.solver.named;

import dev.resolvent.function.MonotoneOperator;
import dev.resolvent.linalg.Vectors;
import dev.resolvent.operator.LinearOperator;
import dev.resolvent.operator.Operators;
import dev.resolvent.runtime.Internal;
import dev.resolvent.solver.Problem;
import dev.resolvent.solver.Term;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A problem read as 0 ∈ A x + K* B K x, problem (1). The terms from {@link #first} on are stacked
 * in K and B; A is the term before them, or zero. A dual point has an array for every term.
 */
@Internal
public final class TwoTermForm {
  /** The stack's own norm takes hundreds of products with K: too long for a larger request. */
  private static final int LARGEST_TIGHTENED = 500_000;

  private final List<Term> terms;
  private final int first;
  private double stackNorm = Double.NaN;
  private double[][] scratch = new double[0][];
  private double[] primalScratch = new double[0];

  private TwoTermForm(Problem problem, int first) {
    this.terms = problem.terms();
    this.first = first;
  }

  /** The first term is A if its operator is the identity. */
  public static TwoTermForm leading(Problem problem) {
    return new TwoTermForm(problem, problem.terms().get(0).operator().isIdentity() ? 1 : 0);
  }

  /** A is zero, as in problem (3). */
  public static TwoTermForm stacked(Problem problem) {
    return new TwoTermForm(problem, 0);
  }

  /** The index of the first stacked term. */
  public int first() {
    return first;
  }

  public int termCount() {
    return terms.size();
  }

  /** The length of x. */
  public int size() {
    return operator(0).inputSize();
  }

  public LinearOperator operator(int i) {
    return terms.get(i).operator();
  }

  public MonotoneOperator monotone(int i) {
    return terms.get(i).monotone();
  }

  /** The Kᵢ that make up K. */
  List<LinearOperator> operators() {
    return terms.subList(first, terms.size()).stream().map(Term::operator).toList();
  }

  /** The length of K x. */
  long rows() {
    return operators().stream().mapToLong(LinearOperator::outputSize).sum();
  }

  /** Σ ‖Kᵢ‖², from the operators' bounds. It is never below ‖K‖². */
  double sumOfSquaredNorms() {
    return operators().stream().mapToDouble(k -> k.normBound() * k.normBound()).sum();
  }

  /** A bound on ‖K‖² from above. It takes no trouble to tighten one that is below enough. */
  public double squaredNormBound(double enough) {
    double sum = sumOfSquaredNorms();
    if (sum < enough || terms.size() - first < 2 || rows() + size() > LARGEST_TIGHTENED) {
      return sum;
    }
    if (Double.isNaN(stackNorm)) {
      stackNorm = Operators.stack(operators().toArray(LinearOperator[]::new)).normBound();
    }
    return Math.min(sum, stackNorm * stackNorm);
  }

  /** yᵢ = yᵢ + a Kᵢ x. */
  public void addForward(double a, double[] x, double[][] y) {
    for (int i = first; i < y.length; i++) {
      if (operator(i).isIdentity()) {
        Vectors.addScaled(a, x, y[i]);
      } else {
        operator(i).apply(x, scratch(i));
        Vectors.addScaled(a, scratch(i), y[i]);
      }
    }
  }

  /** x = x + a Σ Kᵢ* yᵢ. */
  public void addAdjoint(double a, double[][] y, double[] x) {
    for (int i = first; i < y.length; i++) {
      operator(i).addAdjoint(a, y[i], x, primalScratch());
    }
  }

  /** y = (Id + step B⁻¹)⁻¹ y. */
  public void dualResolvent(double step, double[][] y) {
    for (int i = first; i < y.length; i++) {
      monotone(i).inverseResolvent(step, y[i], scratch(i));
    }
  }

  /** x = (Id + step A)⁻¹ x. The element of A x that this finds is A's dual, y₀. */
  public void primalResolvent(double step, double[] x, double[][] y) {
    if (first > 0) {
      Vectors.copy(x, y[0]);
      monotone(0).resolvent(step, x);
      Vectors.addScaled(-1, x, y[0]);
      Vectors.scale(1 / step, y[0]);
    }
  }

  /** An array as long as Kᵢ x, shared by all terms of that length. */
  double[] scratch(int i) {
    allocate();
    return scratch[i];
  }

  /** An array as long as x, shared likewise. */
  private double[] primalScratch() {
    allocate();
    return primalScratch;
  }

  /** Waits for the first use, because checking a request needs none of it. */
  private void allocate() {
    if (scratch.length == 0) {
      Map<Integer, double[]> scratchBySize = new HashMap<>();
      scratch = new double[terms.size()][];
      Arrays.setAll(
          scratch, i -> scratchBySize.computeIfAbsent(operator(i).outputSize(), double[]::new));
      primalScratch = scratchBySize.computeIfAbsent(size(), double[]::new);
    }
  }
}
