package dev.resolvent.solver.auto;

import dev.resolvent.runtime.Internal;
import dev.resolvent.solver.Options;
import dev.resolvent.solver.Problem;
import dev.resolvent.solver.Solution;
import dev.resolvent.solver.Status;
import dev.resolvent.solver.engine.Algorithm;
import dev.resolvent.solver.engine.Driver;
import dev.resolvent.solver.engine.Monitor;
import dev.resolvent.solver.fit.Fits;
import dev.resolvent.solver.flat.FlatProblem;
import dev.resolvent.solver.image.ImageProblems;
import dev.resolvent.solver.proof.ProblemJudge;

/** Runs the fastest strategy that a problem's structure allows. */
@Internal
public final class Auto {
  private Auto() {}

  public static Solution run(Problem problem, Options options, Monitor monitor) {
    return ImageProblems.run(problem, options, monitor)
        .orElseGet(
            () ->
                Fits.run(
                    problem,
                    options,
                    monitor,
                    (rest, next) -> run(Strategy.INTERIOR_POINT, problem, rest, next)));
  }

  /**
   * The most that factoring may add to a run's memory: two factors for Newton's method, at 14 bytes
   * an entry. That also covers the one factor of the interior-point method.
   */
  public static long factorBytes(int size, long matrixEntries) {
    return (long)
        (28 * Math.min(FillPattern.mostEntries((double) matrixEntries + size), size / 2.0 * size));
  }

  static Solution run(Strategy strategy, Problem problem, Options options, Monitor monitor) {
    FlatProblem flat = new FlatProblem(problem);
    Algorithm algorithm = strategy.start(flat, options);
    ProblemJudge.Kind kind =
        algorithm instanceof Halpern ? ProblemJudge.Kind.AUTO : ProblemJudge.Kind.POLISHING;
    ProblemJudge judge = new ProblemJudge(flat, options.tolerance(), kind);
    Solution solution = Driver.run(algorithm, judge, options, monitor);
    if (solution.status() != Status.UNBOUNDED) {
      return solution;
    }
    // A ray of descent proves nothing unless some point is feasible, so look for one.
    Options rest =
        options
            .withStart(null, null)
            .withMaxIterations(options.maxIterations() - solution.iterations());
    Solution search = run(strategy, DomainSet.feasibility(problem), rest, Monitor.NONE);
    boolean feasible = search.status() == Status.OPTIMAL;
    Status status = feasible ? Status.UNBOUNDED : search.status();
    double[] ray = feasible ? solution.ray() : search.ray();
    return solution.settled(status, search, judge.answerAt(search.x(), ray, status));
  }
}
