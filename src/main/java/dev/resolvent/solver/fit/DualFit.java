package dev.resolvent.solver.fit;

import dev.resolvent.function.Functions;
import dev.resolvent.function.PiecewiseQuadratic;
import dev.resolvent.function.Separable;
import dev.resolvent.operator.Operators;
import dev.resolvent.solver.Problem;
import dev.resolvent.solver.Term;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Minimises a loss with one kink, such as the hinge, plus a ridge on every column, through the dual
 * (Hsieh, Chang, Lin, Keerthi and Sundararajan, 2008). The dual is least squares in y with bounds,
 * so {@link WorkingSet} solves it, and its working set is the support vectors.
 */
final class DualFit implements FitMethod {
  private final FitModel model;
  private final WorkingSet dual;

  static boolean takes(FitModel model) {
    Penalty g = model.penalty;
    return IntStream.range(0, g.ridge.length).allMatch(j -> g.ridge[j] > 0 && !g.hasCorner(j))
        && model.losses.parts.stream()
            .allMatch(part -> PenaltyTerm.kindOf(part.parts()) == PenaltyTerm.Kind.KINK);
  }

  /** The dual is Σ (A′ y + cost − ridge centre)² / (2 ridge) + ⟨kinks, y⟩, within the slopes. */
  DualFit(FitModel model, double @Nullable [][] start) {
    this.model = model;
    int rows = model.design().rows;
    double[] kinks = new double[rows];
    double[] lower = new double[rows];
    double[] upper = new double[rows];
    double[] y = new double[rows];
    for (Losses.Part part : model.losses.parts) {
      Separable loss = (Separable) part.term().function();
      for (int i = 0; i < part.size(); i++) {
        kinks[part.from() + i] =
            ((PiecewiseQuadratic) part.parts().base()).flatFrom(i) + part.parts().center().at(i);
        lower[part.from() + i] = loss.conjugateLower(i);
        upper[part.from() + i] = loss.conjugateUpper(i);
        y[part.from() + i] = start == null ? 0 : start[part.index()][i];
      }
    }
    Penalty g = model.penalty;
    double[] weights = Arrays.stream(g.ridge).map(q -> 0.5 / q).toArray();
    double[] centre = new double[weights.length];
    Arrays.setAll(centre, j -> g.ridge[j] * g.centre[j] - g.cost[j]);
    Problem problem =
        Problem.of(
            new Term(
                Functions.centered(centre, Functions.weighted(weights, Functions.squaredL2())),
                model.design().transposed()),
            new Term(Functions.linear(kinks), Operators.identity(rows)),
            new Term(Functions.box(lower, upper), Operators.identity(rows)));
    dual = new WorkingSet(Objects.requireNonNull(FitModel.of(problem)), y);
  }

  @Override
  public String name() {
    return "auto/dual-working-set";
  }

  @Override
  public void step() {
    dual.step();
  }

  @Override
  public boolean isWorthALook() {
    return dual.isWorthALook();
  }

  /** The dual's own duals are −x. */
  @Override
  public double[] x() {
    return Arrays.stream(dual.stackedDual()).map(entry -> 0 - entry).toArray();
  }

  @Override
  public double[] stackedDual() {
    return dual.x();
  }

  @Override
  public FitGap gap() {
    return new FitGap(model);
  }

  @Override
  public double[][] duals() {
    return model.duals(x(), stackedDual(), model.design().adjoint(stackedDual()));
  }

  @Override
  public double[][] state() {
    return dual.state();
  }

  @Override
  public void restore(double[][] saved) {
    dual.restore(saved);
  }
}
