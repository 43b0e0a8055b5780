package dev.resolvent.solver.fit;

import dev.resolvent.function.ConvexFunction;
import dev.resolvent.function.ConvexSet;
import dev.resolvent.function.Differentiable;
import dev.resolvent.function.GroupL2;
import dev.resolvent.function.Linear;
import dev.resolvent.function.Norm;
import dev.resolvent.function.PiecewiseQuadratic;
import dev.resolvent.function.Unwrapped;
import dev.resolvent.linalg.Vectors;
import dev.resolvent.operator.support.Lazy;
import dev.resolvent.solver.Problem;
import dev.resolvent.solver.Term;
import dev.resolvent.solver.fit.PenaltyTerm.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A problem read as L(A x) + g(x): {@link Losses} under a {@link Design}, plus a {@link Penalty}.
 */
final class FitModel {
  final Problem problem;
  final Losses losses = new Losses();
  final Penalty penalty;
  private final List<PenaltyTerm> onX = new ArrayList<>();
  private final List<Integer> linear = new ArrayList<>();
  private @Nullable Design design;
  private final Lazy<double[]> scratch;
  private int normIndex;

  /** A norm of all of x that stands in for g, so that every other term is a loss. */
  final @Nullable Term primalNorm;

  private FitModel(Problem problem, @Nullable Term primalNorm) {
    this.problem = problem;
    this.primalNorm = primalNorm;
    penalty = new Penalty(problem.size());
    scratch = Lazy.array(problem.size());
  }

  /** Null unless each term is a penalty, a loss that is finite everywhere, or a link of a chain. */
  static @Nullable FitModel of(Problem problem) {
    if (!problem.terms().stream()
        .allMatch(
            term ->
                isFinite(baseOf(term))
                    || PenaltyTerm.of(0, term) != null
                    || ChainFit.isLink(term))) {
      return null;
    }
    FitModel model = new FitModel(problem, null);
    boolean grouped =
        problem.terms().stream()
            .anyMatch(term -> baseOf(term) instanceof GroupL2 && PenaltyTerm.of(0, term) != null);
    for (int i = 0; i < problem.terms().size(); i++) {
      if (!model.add(i, problem.terms().get(i), grouped)) {
        return null;
      }
    }
    return model.penalty.keepsGroupsApart() ? model : null;
  }

  /** Null unless one term is a norm of x, and the others are losses. */
  static @Nullable FitModel withNormOnX(Problem problem) {
    List<Term> terms = problem.terms();
    int index =
        IntStream.range(0, terms.size())
            .filter(i -> isNormOnX(terms.get(i)))
            .findFirst()
            .orElse(-1);
    if (index < 0
        || terms.size() == 1
        || !terms.stream().allMatch(term -> isFinite(baseOf(term)) && !isLinear(baseOf(term)))) {
      return null;
    }
    FitModel model = new FitModel(problem, terms.get(index));
    model.normIndex = index;
    IntStream.range(0, terms.size())
        .filter(i -> i != index)
        .forEach(i -> model.losses.add(i, terms.get(i)));
    return model;
  }

  private static boolean isNormOnX(Term term) {
    Unwrapped parts = Unwrapped.of(term.function());
    return term.operator().isIdentity() && parts.base() instanceof Norm && parts.center().is(0);
  }

  private static ConvexFunction baseOf(Term term) {
    return Unwrapped.of(term.function()).base();
  }

  boolean hasFiniteLosses() {
    return losses.parts.stream().allMatch(part -> isFinite(part.parts().base()));
  }

  static boolean isLinear(ConvexFunction base) {
    return base instanceof Linear;
  }

  static boolean isFinite(ConvexFunction base) {
    return base instanceof Norm
        || base instanceof Differentiable
        || isLinear(base)
        || (base instanceof PiecewiseQuadratic && !(base instanceof ConvexSet));
  }

  private boolean add(int index, Term term, boolean grouped) {
    if (isLinear(baseOf(term))) {
      double[] slopes = linearDual(term);
      term.operator().addAdjoint(1, slopes, penalty.cost, scratch.get());
      penalty.constant += term.function().value(new double[slopes.length]);
      return linear.add(index);
    }
    PenaltyTerm onItself = PenaltyTerm.of(index, term);
    // A group takes no other penalty, so a ridge beside it counts as a loss.
    if (onItself != null && !(grouped && onItself.kind() == Kind.RIDGE)) {
      return penalty.add(onItself) && onX.add(onItself);
    }
    losses.add(index, term);
    return true;
  }

  private static double[] linearDual(Term term) {
    double[] slopes = new double[term.operator().outputSize()];
    term.function().projectOnConjugateDomain(slopes);
    return slopes;
  }

  /** It is read when first asked for, which is after the model has been accepted. */
  Design design() {
    if (design == null) {
      design =
          new Design(
              problem.size(), losses.parts.stream().map(part -> part.term().operator()).toList());
    }
    return design;
  }

  double objective(double[] x) {
    return losses.value(design().apply(x)) + penalty.value(x);
  }

  /** One dual for each term, from the losses' y. The penalties share minus its product with A′. */
  double[][] duals(double[] x, double[] y, double[] product) {
    double[][] duals = problem.zeroDuals();
    losses.parts.forEach(part -> duals[part.index()] = Losses.rowsOf(part, y));
    linear.forEach(index -> duals[index] = linearDual(problem.terms().get(index)));
    double[] rest = new double[x.length];
    Vectors.combine(-1, product, -1, penalty.cost, rest);
    if (primalNorm != null) {
      duals[normIndex] = rest;
      primalNorm.function().projectOnConjugateDomain(rest);
    }
    // The first pass gives each term a subgradient; the second hands out what is still left.
    for (int pass = 0; pass < 2; pass++) {
      for (PenaltyTerm term : onX) {
        double[] dual = duals[term.index()];
        for (int i = 0; i < dual.length; i++) {
          int j = term.columns()[i];
          double before = dual[i] * term.factors()[i];
          double share = term.subgradient(i, x[j], pass == 0 ? 0 : before + rest[j]);
          share = term.kind() == Kind.GROUPS && penalty.groups[j] == null ? 0 : share;
          rest[j] -= share - before;
          dual[i] = share / term.factors()[i];
        }
        term.term().function().projectOnConjugateDomain(dual);
      }
    }
    return duals;
  }
}
