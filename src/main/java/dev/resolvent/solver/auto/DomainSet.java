package dev.resolvent.solver.auto;

import dev.resolvent.function.ConvexFunction;
import dev.resolvent.function.ConvexSet;
import dev.resolvent.function.Functions;
import dev.resolvent.function.Separable;
import dev.resolvent.linalg.Vectors;
import dev.resolvent.solver.Problem;
import dev.resolvent.solver.Term;
import java.util.stream.IntStream;

/** The set on which a function is finite. */
record DomainSet(ConvexFunction function) implements ConvexSet {
  /** The problem of finding any feasible point. */
  static Problem feasibility(Problem problem) {
    return new Problem(
        problem.terms().stream().map(term -> new Term(of(term), term.operator())).toList());
  }

  private static ConvexSet of(Term term) {
    if (term.function() instanceof Separable sum) {
      int size = term.operator().outputSize();
      return Functions.box(
          IntStream.range(0, size).mapToDouble(sum::domainLower).toArray(),
          IntStream.range(0, size).mapToDouble(sum::domainUpper).toArray());
    }
    return term.function() instanceof ConvexSet set ? set : new DomainSet(term.function());
  }

  @Override
  public void project(double[] v) {
    function.projectOnDomain(v);
  }

  @Override
  public double conjugate(double[] y) {
    return Vectors.maxAbs(y) == 0 ? 0 : Double.POSITIVE_INFINITY;
  }

  @Override
  public double domainSupport(double[] y) {
    return function.domainSupport(y);
  }
}
