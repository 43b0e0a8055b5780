package dev.resolvent.solver.fit;

import dev.resolvent.function.Differentiable;
import dev.resolvent.function.GroupL2;
import dev.resolvent.function.Linear;
import dev.resolvent.function.Unwrapped;
import dev.resolvent.linalg.Vectors;
import dev.resolvent.solver.Problem;
import dev.resolvent.solver.Term;
import dev.resolvent.solver.fit.PenaltyTerm.Kind;
import java.util.ArrayList;
import java.util.List;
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

  private FitModel(Problem problem) {
    this.problem = problem;
    penalty = new Penalty(problem.size());
  }

  /** Null unless each term is a penalty, or a loss that is differentiable or has one kink. */
  static @Nullable FitModel of(Problem problem) {
    FitModel model = new FitModel(problem);
    boolean grouped =
        problem.terms().stream()
            .anyMatch(term -> Unwrapped.of(term.function()).base() instanceof GroupL2);
    for (int i = 0; i < problem.terms().size(); i++) {
      if (!model.add(i, problem.terms().get(i), grouped)) {
        return null;
      }
    }
    return model.losses.parts.isEmpty() || !model.penalty.keepsGroupsApart() ? null : model;
  }

  private boolean add(int index, Term term, boolean grouped) {
    Unwrapped parts = Unwrapped.of(term.function());
    if (parts.base() instanceof Linear) {
      double[] slopes = linearDual(term);
      term.operator().addAdjoint(1, slopes, penalty.cost, new double[problem.size()]);
      penalty.constant += term.function().value(new double[slopes.length]);
      return linear.add(index);
    }
    PenaltyTerm onItself = PenaltyTerm.of(index, term);
    // A group takes no other penalty, so a ridge beside it counts as a loss.
    if (onItself != null && !(grouped && onItself.kind() == Kind.RIDGE)) {
      return penalty.add(onItself) && onX.add(onItself);
    }
    losses.add(index, term);
    return term.operator().entryCount() >= 0
        && (parts.base() instanceof Differentiable || PenaltyTerm.kindOf(parts) == Kind.KINK);
  }

  private static double[] linearDual(Term term) {
    double[] slopes = new double[term.operator().outputSize()];
    term.function().projectOnConjugateDomain(slopes);
    return slopes;
  }

  /** It is read when first asked for, which is after the model has been accepted. */
  Design design() {
    if (design == null) {
      design = new Design(losses.parts.stream().map(part -> part.term().operator()).toList());
    }
    return design;
  }

  double objective(double[] x) {
    double sum = losses.value(design().apply(x)) + penalty.constant;
    for (int j = 0; j < x.length; j++) {
      sum += penalty.value(j, x);
    }
    return sum;
  }

  /** One dual for each term, from the losses' y. The penalties share −A′ y as far as they can. */
  double[][] duals(double[] x, double[] y) {
    double[][] duals = problem.zeroDuals();
    losses.parts.forEach(part -> duals[part.index()] = Losses.rowsOf(part, y));
    linear.forEach(index -> duals[index] = linearDual(problem.terms().get(index)));
    double[] rest = new double[x.length];
    Vectors.combine(-1, design().adjoint(y), -1, penalty.cost, rest);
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
