package dev.resolvent.solver.auto;

import dev.resolvent.kernel.Internal;
import dev.resolvent.solver.Algorithm;
import dev.resolvent.solver.Driver;
import dev.resolvent.solver.Monitor;
import dev.resolvent.solver.Options;
import dev.resolvent.solver.Problem;
import dev.resolvent.solver.Solution;
import dev.resolvent.solver.Status;
import dev.resolvent.solver.flat.FlatProblem;
import dev.resolvent.solver.proof.ProblemJudge;

/** Chooses a strategy from the problem's structure, and runs it. */
@Internal
public final class Auto {
  private Auto() {}

  public static Solution run(Problem problem, Options options, Monitor monitor) {
    FlatProblem flat = new FlatProblem(problem);
    ProblemJudge judge = new ProblemJudge(flat, options.tolerance(), true);
    Solution solution = Driver.run(choose(flat, options), judge, options, monitor);
    return solution.status() == Status.UNBOUNDED
        ? confirm(problem, options, solution, judge)
        : solution;
  }

  /** A ray of descent proves nothing unless some point is feasible, so this looks for one. */
  private static Solution confirm(
      Problem problem, Options options, Solution descent, ProblemJudge judge) {
    Options rest =
        options
            .withStart(null, null)
            .withMaxIterations(options.maxIterations() - descent.iterations());
    Solution search = run(Domain.feasibility(problem), rest, Monitor.NONE);
    boolean feasible = search.status() == Status.OPTIMAL;
    Status status = feasible ? Status.UNBOUNDED : search.status();
    return descent.settled(
        status, search, judge.answerAt(search.x(), (feasible ? descent : search).ray(), status));
  }

  private static Algorithm choose(FlatProblem flat, Options options) {
    Pattern pattern = Pattern.of(flat);
    if (pattern == null) {
      return new Halpern(flat, new DiagonalMetric(flat), options);
    }
    if (flat.blocks().stream().allMatch(block -> block.separable() != null)) {
      return new Polished(flat, pattern, options);
    }
    return new Halpern(flat, new FactoredMetric(flat, pattern), options);
  }
}
