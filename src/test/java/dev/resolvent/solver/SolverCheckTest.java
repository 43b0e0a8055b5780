package dev.resolvent.solver;

import static dev.resolvent.solver.named.Instances.lasso;
import static dev.resolvent.solver.named.Instances.named;
import static dev.resolvent.solver.named.Instances.onX;
import static dev.resolvent.solver.named.Instances.paper42;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.resolvent.function.Functions;
import dev.resolvent.input.InvalidInputException;
import dev.resolvent.operator.Operators;
import dev.resolvent.solver.named.Instances;
import org.junit.jupiter.api.Test;

class SolverCheckTest {
  private static void refused(Problem problem, Options options, String path, String... words) {
    InvalidInputException refusal =
        catchThrowableOfType(InvalidInputException.class, () -> Solver.check(problem, options));
    assertThat(refusal).hasMessageContainingAll(words);
    assertThat(refusal.path()).isEqualTo(path);
  }

  private static void accepted(Problem problem, Options options) {
    assertThatCode(() -> Solver.check(problem, options)).doesNotThrowAnyException();
  }

  @Test
  void anUnknownNameGetsTheNearest() {
    refused(lasso(), named("weisfeld"), "solver.algorithm", "Did you mean \"weiszfeld\"?");
  }

  @Test
  void anAlgorithmThatCannotTakeTheProblemNamesThoseThatCan() {
    String able =
        ": auto, primal-dual, primal-dual-skew, primal-dual-sum, forward-backward-forward.";
    refused(lasso(), named("admm"), "solver.algorithm", "identity", able);
    Problem manhattan = Problem.of(onX(Functions.l1(), 2));
    refused(manhattan, named("famsa-s"), "solver.algorithm", "Fermat-Weber", "admm, spingarn.");
    Problem inclusion = Problem.of(onX(Instances.rotation(), 2));
    refused(inclusion, named("weiszfeld"), "solver.algorithm", "Fermat-Weber");
  }

  @Test
  void stepsThatBreakTheConditionAreToldIt() {
    for (String name :
        new String[] {"primal-dual-sum", "primal-dual-skew", "primal-dual-consensus"}) {
      accepted(paper42(), named(name).withSteps(0.13, 7.6923));
      refused(paper42(), named(name).withSteps(0.5, 2.0), "solver.sigma", "sigma * tau < 1");
    }
    Options sum = named("primal-dual-sum").withSteps(0.3, 0.5);
    refused(lasso(), sum, "solver.sigma", "0.3", "0.5", "sigma * tau * sum ||K_i||^2 < 1");
    refused(lasso(), named("primal-dual").withSteps(1e100, 1e100), "solver.sigma", "||K||^2 < 1");
    refused(
        paper42(),
        named("primal-dual").withSteps(2.0, 1.0),
        "solver.sigma",
        "taken as 3.",
        "below 0.3333");
    Options tseng = named("forward-backward-forward").withSteps(null, 0.5);
    refused(lasso(), tseng, "solver.tau", "tau * ||K|| < 1");
  }

  @Test
  void algorithm1IsHeldToTheNormOfTheStackAndNotToTheSumOfItsParts() {
    Problem disjoint =
        Problem.of(
            new Term(Functions.l1(), Operators.select(2, new int[] {0})),
            new Term(Functions.l1(), Operators.select(2, new int[] {1})));
    accepted(disjoint, named("primal-dual").withSteps(1.0, 0.999));
    refused(disjoint, named("primal-dual").withSteps(1.0, 1.001), "solver.sigma", "taken as 1");
  }

  @Test
  void thePapersDeblurringStepsAreAccepted() {
    double[][] blur = {{0.25, 0.5, 0.25}};
    Problem problem =
        Problem.of(
            new Term(Functions.squaredL2(), Operators.convolution(blur, false, 256, 256)),
            new Term(Functions.l1(), Operators.gradient(256, 256)),
            onX(Functions.l1(), 65536),
            onX(Functions.box(0, 1), 65536));
    accepted(problem, named("primal-dual-sum").withSteps(64e-5, 140.0));
    accepted(problem, named("primal-dual-sum").withSteps(9e-4, 100.0));
    refused(problem, named("primal-dual-sum").withSteps(1e-3, 100.0), "solver.sigma", "10.99");
  }

  @Test
  void aParameterThatHasNoUseIsRefused() {
    refused(
        lasso(), Options.defaults().withSteps(1.0, null), "solver.sigma", "auto", "primal-dual");
    refused(paper42(), named("spingarn").withSteps(null, 1.0), "solver.tau", "no use");
    refused(paper42(), named("admm").withSteps(1.0, null), "solver.sigma", "no use");
    refused(paper42(), named("weiszfeld").withSmoothing(1.0), "solver.smoothing", "famsa-s");
  }

  @Test
  void aLibraryUsersNumbersAreCheckedToo() {
    Options options = named("primal-dual");
    refused(lasso(), options.withSteps(-1.0, null), "solver.sigma", "-1");
    refused(lasso(), options.withSteps(1e-320, null), "solver.sigma", "1e-100");
    refused(lasso(), options.withSteps(null, Double.NaN), "solver.tau", "NaN");
    refused(lasso(), options.withStart(new double[2], null), "solver.x0", "2", "3");
    refused(
        lasso(), options.withStart(new double[] {0, 0, Double.NaN}, null), "solver.x0", "finite");
    refused(lasso(), options.withStart(null, new double[1][3]), "solver.y0", "2 terms");
    refused(lasso(), options.withStart(null, new double[2][3]), "solver.y0[1]", "4");
  }
}
