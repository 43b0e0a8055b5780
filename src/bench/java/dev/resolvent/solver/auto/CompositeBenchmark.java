package dev.resolvent.solver.auto;

import static dev.resolvent.bench.Comparison.format;

import dev.resolvent.bench.Comparison;
import dev.resolvent.solver.Options;
import dev.resolvent.solver.Problem;
import dev.resolvent.solver.Solution;
import dev.resolvent.solver.Solver;
import dev.resolvent.solver.Status;
import dev.resolvent.solver.engine.Algorithm;
import dev.resolvent.solver.engine.Monitor;
import dev.resolvent.solver.flat.FlatProblem;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;

/** Composite problems: linear programs beside PDLP, each strategy alone, and growth with size. */
public final class CompositeBenchmark {
  private static final Options OPTIONS = Options.defaults();
  private static final int MOST_ITERATIONS = 100_000;

  private CompositeBenchmark() {}

  /** The argument is a folder of requests, whose linear programs are named netlib-*.json. */
  public static void main(String[] args) throws IOException {
    Path folder = Path.of(args.length > 0 ? args[0] : "examples/composite");
    strategies(Cases.read(folder, "*").values());
    Collection<Problem> programs = Cases.read(folder, "netlib-*").values();
    if (!programs.isEmpty()) {
      besidePdlp(programs);
    }
    large("10,000 small terms", Large.linkedDepots(10_000));
    large("Lasso with a million nonzeros", Large.sparseLasso(1_000_000));
    growth();
  }

  private static void strategies(Collection<Problem> problems) {
    for (Strategy strategy : Strategy.values()) {
      List<Solution> runs =
          problems.stream()
              .map(
                  p ->
                      Auto.run(
                          strategy, p, OPTIONS.withMaxIterations(MOST_ITERATIONS), Monitor.NONE))
              .toList();
      Comparison.row(
          format(
              "%d composite problems, strategies up to %s",
              runs.size(), strategy.name().toLowerCase(Locale.ROOT)),
          format(
              "%.0f iterations, geometric mean",
              mean(runs.stream().map(run -> run.iterations() + 1.0).toList())),
          format(
              "%d unsolved after %,d",
              runs.stream().filter(run -> run.status() == Status.ITERATION_LIMIT).count(),
              MOST_ITERATIONS),
          "");
    }
  }

  private static void besidePdlp(Collection<Problem> programs) {
    List<Double> ours = new ArrayList<>();
    List<Double> theirs = new ArrayList<>();
    for (Problem program : programs) {
      double objective = solved(program).objective();
      ours.add(Comparison.median(30, 15, () -> Comparison.seconds(() -> solved(program))));
      if (Pdlp.isInstalled()) {
        Pdlp peer = Pdlp.of(program, OPTIONS.tolerance());
        if (Math.abs(peer.solve() / objective - 1) > 1e-3) {
          throw new IllegalStateException("PDLP finds another optimum than " + objective);
        }
        theirs.add(Comparison.median(1, 5, () -> Comparison.seconds(peer::solve)));
      }
    }
    OptionalDouble peer =
        theirs.isEmpty() ? OptionalDouble.empty() : OptionalDouble.of(mean(theirs));
    Comparison.speed(
        programs.size() + " Netlib programs to 1e-6, geometric mean", mean(ours), "PDLP", peer);
  }

  private static void large(String work, Problem problem) {
    double seconds = Comparison.median(1, 3, () -> Comparison.seconds(() -> solved(problem)));
    Comparison.row(work, Comparison.time(seconds), "", "");
  }

  /** Both sizes are far larger than a processor's cache. */
  private static void growth() {
    double[] small = cost(3_000_000);
    double[] big = cost(30_000_000);
    Comparison.row(
        "One iteration, 30 million nonzeros",
        Comparison.time(big[0]),
        "3 million: " + Comparison.time(small[0]),
        format("%.1f times", big[0] / small[0]));
    Comparison.row(
        "Memory, 30 million nonzeros",
        format("%.0f MB", big[1]),
        format("3 million: %.0f MB", small[1]),
        format("%.1f times", big[1] / small[1]));
  }

  /** Seconds for each iteration, and megabytes held. */
  private static double[] cost(int nonzeros) {
    double before = heldMegabytes();
    Algorithm algorithm =
        Strategy.DIAGONAL.start(new FlatProblem(Large.sparseLasso(nonzeros)), OPTIONS);
    double held = heldMegabytes() - before;
    return new double[] {Comparison.median(3, 11, () -> Comparison.seconds(algorithm::step)), held};
  }

  private static double heldMegabytes() {
    System.gc();
    return (Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory()) / 1e6;
  }

  private static Solution solved(Problem problem) {
    Solution solution = Solver.solve(problem, OPTIONS);
    if (solution.status() != Status.OPTIMAL) {
      throw new IllegalStateException("The run ended in " + solution.status());
    }
    return solution;
  }

  private static double mean(List<Double> values) {
    return Math.exp(values.stream().mapToDouble(Math::log).average().orElseThrow());
  }
}
