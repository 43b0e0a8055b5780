package dev.resolvent.solver.named;

import dev.resolvent.input.Field;
import dev.resolvent.input.InvalidInputException;
import dev.resolvent.input.Names;
import dev.resolvent.input.Schema;
import dev.resolvent.runtime.Internal;
import dev.resolvent.solver.Options;
import dev.resolvent.solver.Problem;
import dev.resolvent.solver.engine.Algorithm;
import dev.resolvent.solver.named.MethodInfo.Takes;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Supplier;

/** The methods that the paper compares with, by name. */
@Internal
public final class Comparisons {
  public static final List<NamedMethod> ALL =
      List.of(
          NamedMethod.of(
              "forward-backward-forward",
              "Section 5.1",
              "Tseng's method on the split of primal-dual: the resolvents of A and B^-1 between two"
                  + " forward steps in K and K*. Needs tau * ||K|| < 1.",
              Takes.ANYTHING,
              Comparisons::forwardBackwardForward,
              tau("The one step, gamma, of both x and y.")),
          NamedMethod.of(
              "douglas-rachford",
              "End of section 4, (i)",
              "v_i = J(gamma B_i)(u_i); u_i = u_i + 2 mean(v) - mean(u) - v_i. x is mean(v).",
              Takes.IDENTITIES,
              withOneStep(DouglasRachford::new),
              tau("The step, gamma.")),
          NamedMethod.of(
              "admm",
              "End of section 4, (ii)",
              "ADMM on the dual problem: y_i = J(B_i^-1 / rho)(y_i - u - mean(y)); u = u + mean(y)."
                  + " x is -rho u.",
              Takes.IDENTITIES,
              withOneStep(DualAdmm::new),
              tau("The penalty, rho, which is also the step of x.")),
          NamedMethod.of(
              "spingarn",
              "End of section 4, (iii)",
              "The method of partial inverses: y_i = J(B_i^-1)(x + y_i - mean(y)); x = x -"
                  + " mean(y).",
              Takes.IDENTITIES,
              (problem, options) -> () -> new Spingarn(new Start(problem, options))),
          NamedMethod.of(
              "weiszfeld",
              "Section 5.2",
              "x = the mean of the points, weighted by weight / distance from x. It ends in"
                  + " breakdown if x lands on a point that is not optimal.",
              Takes.FERMAT_WEBER,
              (problem, options) -> () -> new Weiszfeld(new Start(problem, options))),
          smoothed("smoothed-gradient", "Gradient descent.", Smoothed.Scheme.GRADIENT),
          smoothed(
              "smoothed-nesterov",
              "Nesterov's accelerated gradient method.",
              Smoothed.Scheme.NESTEROV),
          smoothed(
              "famsa-s",
              "For each term, a gradient step on all the others and then its own prox; the mean of"
                  + " these points, with FISTA's momentum.",
              Smoothed.Scheme.FAMSA));

  private Comparisons() {}

  private static Field tau(String meaning) {
    return Field.optional("tau", Schema.NUMBER, meaning);
  }

  /** These are Algorithm 10 at σ τ = 1, so they converge with any step and share its balance. */
  private static NamedMethod.Planner withOneStep(BiFunction<Start, Steps, Algorithm> constructor) {
    return (problem, options) -> {
      Start start = new Start(problem, options);
      Steps steps = new Steps(options, () -> 1, () -> Balance.ofAverage(start));
      return () -> constructor.apply(start, steps);
    };
  }

  private static Supplier<Algorithm> forwardBackwardForward(Problem problem, Options options) {
    TwoTermForm split = TwoTermForm.leading(problem);
    Double gamma = options.tau();
    if (gamma != null) {
      double norm = Math.sqrt(split.squaredNormBound(1 / (gamma * gamma)));
      if (!(gamma * norm < 1)) {
        throw new InvalidInputException(
            "solver.tau",
            "is %s, but \"%s\" needs tau * ||K|| < 1, with ||K|| taken as %s. Keep tau below %s, or leave it out to have it chosen."
                .formatted(
                    Names.number(gamma),
                    options.algorithm(),
                    Steps.brief(norm),
                    Steps.brief(1 / norm)));
      }
    }
    // Near γ ‖K‖ = 1 the skew part is hardly damped: a step shrinks it by √(1 − γ²‖K‖² + γ⁴‖K‖⁴).
    Steps steps =
        new Steps(
            options.withSteps(gamma, gamma),
            () -> 0.8 / Steps.orOne(split.squaredNormBound(0)),
            () -> 1);
    return () -> new ForwardBackwardForward(split, new Start(problem, options), steps);
  }

  private static NamedMethod smoothed(String name, String description, Smoothed.Scheme scheme) {
    return NamedMethod.of(
        name,
        "Section 5.2",
        description + " Each distance is smoothed to Huber's function within rho of its point.",
        Takes.FERMAT_WEBER,
        (problem, options) -> () -> new Smoothed(new Start(problem, options), scheme),
        tau("The step. Left out, it is rho over the total weight, which is always safe."),
        Field.optional(
            "smoothing",
            Schema.NUMBER,
            "Rho. Left out, it is a thousandth of the points' mean distance from their centroid."));
  }
}
