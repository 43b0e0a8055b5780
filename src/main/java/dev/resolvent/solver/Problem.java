package dev.resolvent.solver;

import dev.resolvent.function.ConvexFunction;
import java.util.List;

/** Find x with 0 ∈ Σ Kᵢ* Bᵢ Kᵢ x. If every Bᵢ is a function hᵢ, that minimises Σ hᵢ(Kᵢ x). */
public record Problem(List<Term> terms) {
  public Problem {
    terms = List.copyOf(terms);
    if (terms.stream().map(term -> term.operator().inputSize()).distinct().count() != 1) {
      throw new IllegalArgumentException(
          "A problem needs at least one term, and every operator must take x of the same size.");
    }
  }

  public static Problem of(Term... terms) {
    return new Problem(List.of(terms));
  }

  /** The length of x. */
  public int size() {
    return terms.get(0).operator().inputSize();
  }

  public boolean isMinimisation() {
    return terms.stream().allMatch(term -> term.monotone() instanceof ConvexFunction);
  }

  /** One array of zeros for each term, as long as its K x. */
  public double[][] zeroDuals() {
    return terms.stream().map(t -> new double[t.operator().outputSize()]).toArray(double[][]::new);
  }
}
