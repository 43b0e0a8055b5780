package dev.resolvent.solver.named;

import dev.resolvent.input.Field;
import dev.resolvent.input.Schema;
import dev.resolvent.runtime.Internal;
import dev.resolvent.solver.Options;
import dev.resolvent.solver.Problem;
import dev.resolvent.solver.engine.Algorithm;
import dev.resolvent.solver.named.MethodInfo.Takes;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;

/** The paper's algorithms by name, each with its condition on the steps. */
@Internal
public final class PaperAlgorithms {
  private static final Field SIGMA = Field.optional("sigma", Schema.NUMBER, "The dual step.");
  private static final Field TAU = Field.optional("tau", Schema.NUMBER, "The primal step.");

  public static final List<NamedMethod> ALL =
      List.of(
          NamedMethod.of(
              "primal-dual",
              "Algorithms 1 and 14",
              "y = J(sigma B^-1)(y + sigma K xbar); x = J(tau A)(x - tau K* y); xbar = 2 x -"
                  + " previous x. The first term is A if its operator is the identity; the others"
                  + " are stacked in K. Needs sigma * tau * ||K||^2 < 1.",
              Takes.ANYTHING,
              PaperAlgorithms::primalDual,
              SIGMA,
              TAU),
          NamedMethod.of(
              "primal-dual-skew",
              "Algorithm 3",
              "The split of primal-dual, with a linear solve in Id + tau^2 K* K at each step in"
                  + " place of a bound on ||K||. Needs sigma * tau < 1.",
              Takes.ANYTHING,
              PaperAlgorithms::skew,
              SIGMA,
              TAU),
          NamedMethod.of(
              "primal-dual-sum",
              "Algorithms 6 and 17; 10 and 19 when every operator is the identity",
              "y_i = J(sigma B_i^-1)(y_i + sigma K_i xbar); x = x - tau * mean of K_i* y_i; xbar ="
                  + " 2 x - previous x. Needs sigma * tau * sum ||K_i||^2 < 1, or only sigma * tau"
                  + " < 1 when every operator is the identity.",
              Takes.ANYTHING,
              PaperAlgorithms::sum,
              SIGMA,
              TAU),
          NamedMethod.of(
              "primal-dual-consensus",
              "Algorithms 12 and 20, with a sign corrected",
              "y_i = y_i - sigma xbar_i, less the mean of these; x_i = J(tau B_i)(x_i + tau y_i);"
                  + " xbar_i = 2 x_i - previous x_i. x is the mean of the copies x_i. Needs sigma *"
                  + " tau < 1.",
              Takes.IDENTITIES,
              PaperAlgorithms::consensus,
              SIGMA,
              TAU));

  private PaperAlgorithms() {}

  private static Supplier<Algorithm> primalDual(Problem problem, Options options) {
    Start start = new Start(problem, options);
    TwoTermForm split = TwoTermForm.leading(problem);
    Steps steps =
        Steps.below(options, "||K||^2", split::squaredNormBound, () -> Balance.of(split, start));
    return () -> new PrimalDual(split, start, steps, 1);
  }

  /** At a solution (u, v) = (−K* y, K x), so the bound (8) is least near σ / τ = ‖K‖². */
  private static Supplier<Algorithm> skew(Problem problem, Options options) {
    TwoTermForm split = TwoTermForm.leading(problem);
    Steps steps =
        Steps.below(options, "", enough -> 1, () -> Steps.orOne(split.squaredNormBound(0)));
    return () -> new Skew(split, new Start(problem, options), steps);
  }

  private static Supplier<Algorithm> sum(Problem problem, Options options) {
    Start start = new Start(problem, options);
    TwoTermForm split = TwoTermForm.stacked(problem);
    DoubleSupplier ratio = () -> Balance.ofAverage(start);
    Steps steps =
        Takes.IDENTITIES.test().test(problem)
            ? Steps.below(options, "", enough -> 1, ratio)
            : Steps.below(options, "sum ||K_i||^2", enough -> split.sumOfSquaredNorms(), ratio);
    return () -> new PrimalDual(split, start, steps, split.termCount());
  }

  private static Supplier<Algorithm> consensus(Problem problem, Options options) {
    Start start = new Start(problem, options);
    Steps steps = Steps.below(options, "", enough -> 1, () -> Balance.ofAverage(start));
    return () -> new Consensus(start, steps);
  }
}
