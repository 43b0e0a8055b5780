package dev.resolvent.solver.auto;

import static dev.resolvent.bench.Comparison.format;

import dev.resolvent.bench.Comparison;
import dev.resolvent.function.Functions;
import dev.resolvent.linalg.Vectors;
import dev.resolvent.operator.Operators;
import dev.resolvent.solver.Options;
import dev.resolvent.solver.Problem;
import dev.resolvent.solver.Solution;
import dev.resolvent.solver.Solver;
import dev.resolvent.solver.Status;
import dev.resolvent.solver.Term;
import dev.resolvent.solver.engine.Algorithm;
import dev.resolvent.solver.engine.Monitor;
import dev.resolvent.solver.engine.Progress;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntFunction;

/** What warm starts save along a lasso path, and how whole solves grow with their size. */
public final class FitBenchmark {
  private static final int PENALTIES = 20;

  private FitBenchmark() {}

  public static void main(String[] args) {
    path();
    growth("Sparse lasso, 2 million nonzeros", Large::sparseLasso, 200_000);
    growth("A signal of steps, 500,000 samples", FitBenchmark::steps, 50_000);
  }

  /** From the penalty that leaves no coefficient down to a hundredth of it. */
  private static void path() {
    Random random = new Random(1);
    double[][] a = new double[500][2000];
    double[] truth = random.doubles(50, -1, 1).toArray();
    double[] b = new double[a.length];
    for (int i = 0; i < a.length; i++) {
      Arrays.setAll(a[i], j -> random.nextGaussian());
      b[i] = Vectors.dot(truth, a[i]) + random.nextGaussian();
    }
    Term loss = new Term(Functions.centered(b, Functions.squaredL2()), Operators.dense(a));
    double[] slopes = new double[a[0].length];
    loss.operator().adjoint(b, slopes);
    long cold = 0;
    long warm = 0;
    Options next = Options.defaults();
    for (int k = 0; k < PENALTIES; k++) {
      double weight = 2 * Vectors.maxAbs(slopes) * Math.pow(0.01, k / (PENALTIES - 1.0));
      Problem problem =
          Problem.of(
              loss,
              new Term(
                  Functions.weighted(weight, Functions.l1()), Operators.identity(slopes.length)));
      cold += solved(problem, Options.defaults(), Monitor.NONE).iterations();
      Solution fit = solved(problem, next, Monitor.NONE);
      warm += fit.iterations();
      next = next.withStart(fit.x(), fit.duals());
    }
    Comparison.row(
        "Lasso path, 500 x 2000, 20 penalties",
        warm + " iterations, warm",
        cold + " cold",
        format("%.2f", (double) warm / cold));
  }

  private static Problem steps(int samples) {
    Random random = new Random(1);
    double[] levels = random.doubles(samples / 1000, -2, 2).toArray();
    double[] y = new double[samples];
    Arrays.setAll(y, i -> levels[i / 1000] + 0.5 * random.nextGaussian());
    return Problem.of(
        new Term(Functions.centered(y, Functions.squaredL2()), Operators.identity(samples)),
        new Term(Functions.weighted(20, Functions.l1()), Operators.gradient(samples)));
  }

  private static void growth(String work, IntFunction<Problem> maker, int size) {
    double[] small = measure(maker, size, 3);
    double[] large = measure(maker, 10 * size, 1);
    Comparison.row(
        work,
        Comparison.time(large[0]),
        "a tenth: " + Comparison.time(small[0]),
        format("%.1f times the time", large[0] / small[0]));
    Comparison.row(
        work,
        format("%.0f MB", large[1] / 1e6),
        format("a tenth: %.0f MB", small[1] / 1e6),
        format("%.1f times the memory", large[1] / small[1]));
  }

  /** The seconds of a solve, and the most live heap at the assessments of an earlier one. */
  private static double[] measure(IntFunction<Problem> maker, int size, int runs) {
    long before = liveBytes();
    Problem problem = maker.apply(size);
    long[] most = {0};
    solved(
        problem,
        Options.defaults(),
        new Monitor() {
          @Override
          public void progress(Progress progress, Algorithm algorithm) {
            most[0] = Math.max(most[0], liveBytes() - before);
          }
        });
    return new double[] {
      Comparison.median(
          0,
          runs,
          () -> Comparison.seconds(() -> solved(problem, Options.defaults(), Monitor.NONE))),
      most[0]
    };
  }

  private static long liveBytes() {
    System.gc();
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }

  private static Solution solved(Problem problem, Options options, Monitor monitor) {
    Solution solution = Solver.run(problem, options, monitor);
    if (solution.status() != Status.OPTIMAL) {
      throw new IllegalStateException("The run ended in " + solution.status() + ".");
    }
    return solution;
  }
}
