package dev.resolvent.reproduction;

import dev.resolvent.function.Functions;
import dev.resolvent.operator.Operators;
import dev.resolvent.solver.Options;
import dev.resolvent.solver.Problem;
import dev.resolvent.solver.Solver;
import dev.resolvent.solver.Term;
import dev.resolvent.solver.engine.Algorithm;
import dev.resolvent.solver.named.MethodInfo;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jfree.data.xy.XYSeries;

/** Section 5.2: every named algorithm on one Fermat-Weber instance, with the paper's σ and τ. */
record Locating(
    int number,
    double[][] points,
    double[] weights,
    double[] start,
    double[] optimum,
    double sigma,
    double tau) {
  private static final double BALL = 1e-3;
  private static final double RHO = 1e-3;
  private static final double[] SMOOTHED_STEPS = {0.1, 0.01, 0.001};
  private static final int MOST_STEPS = 2_000_000;

  /** A run ends once it has stayed in the ball this long, and as long as it took to get there. */
  private static final int STAY = 2000;

  private static final List<Locating> INSTANCES =
      List.of(
          new Locating(
              42,
              new double[][] {{59, 0}, {20, 0}, {-20, 48}, {-20, -48}},
              new double[] {5, 5, 13, 13},
              new double[] {44, 0},
              new double[] {0, 0},
              0.13,
              7.6923),
          new Locating(
              43,
              new double[][] {{0, 0}, {1, 0}, {0, 1}, {1, 1}, {100, 100}},
              new double[] {1, 1, 1, 1, 4},
              new double[] {50.25, 50.25},
              new double[] {100, 100},
              0.0001,
              9999));

  private record Run(String row, XYSeries path, XYSeries distance) {}

  /** Writes the plots of both instances, and returns their tables. */
  static String run(Path folder) throws IOException {
    StringBuilder tables = new StringBuilder();
    for (Locating instance : INSTANCES) {
      tables.append(instance.compare(folder)).append('\n');
    }
    return tables.toString();
  }

  private String compare(Path folder) throws IOException {
    StringBuilder table =
        new StringBuilder(
            """
            ## Fermat-Weber, instance (%d)

            | Method | Steps | First within 0.001 | Stays within from |
            |---|---|---|---|
            """
                .formatted(number));
    XYSeries given = new XYSeries("given points", false);
    for (double[] point : points) {
      given.add(point[0], point[1]);
    }
    List<Plot> paths = new ArrayList<>();
    List<Plot> distances = new ArrayList<>();
    for (MethodInfo method : Solver.METHODS.subList(1, Solver.METHODS.size())) {
      List<Run> runs = settings(method).stream().map(this::run).toList();
      runs.forEach(run -> table.append(run.row()));
      paths.add(Plot.path(method.name(), runs.get(0).path(), given).axes("x", "y"));
      distances.add(
          Plot.lines(method.name(), runs.stream().map(Run::distance).toList())
              .axes("Iteration", "Distance from the optimum")
              .logarithmicX(1, MOST_STEPS)
              .logarithmicY(BALL / 100, 1000)
              .level(BALL));
    }
    Plot.saveGrid(paths, folder.resolve("paths-" + number + ".png"));
    Plot.saveGrid(distances, folder.resolve("distances-" + number + ".png"));
    return table.toString();
  }

  /** The paper's settings where it has any for the method, and the service's own choice. */
  private List<Options> settings(MethodInfo method) {
    Options chosen =
        Options.defaults().withAlgorithm(method.name()).withTolerance(0).withStart(start, null);
    List<Options> settings = new ArrayList<>();
    if (List.of("primal-dual-sum", "primal-dual-consensus").contains(method.name())) {
      settings.add(chosen.withSteps(sigma, tau));
    }
    if (method.parameters().stream().anyMatch(field -> field.name().equals("smoothing"))) {
      for (double step : SMOOTHED_STEPS) {
        settings.add(chosen.withSteps(null, step).withSmoothing(RHO));
      }
    } else {
      settings.add(chosen);
    }
    return settings;
  }

  private Problem problem() {
    return new Problem(
        IntStream.range(0, points.length)
            .mapToObj(
                i -> Functions.centered(points[i], Functions.weighted(weights[i], Functions.l2())))
            .map(distance -> new Term(distance, Operators.identity(2)))
            .toList());
  }

  private Run run(Options options) {
    Algorithm algorithm = Solver.named(problem(), options);
    XYSeries path = new XYSeries("iterates", false);
    XYSeries distances = new XYSeries(steps(options));
    path.add(start[0], start[1]);
    int first = 0;
    int lastOutside = 0;
    int n = 0;
    double distance = Double.NaN;
    int plotted = 0;
    while (n < Math.min(MOST_STEPS, 2 * lastOutside + STAY) && algorithm.ended() == null) {
      algorithm.step();
      n++;
      double[] x = algorithm.x();
      distance = Math.hypot(x[0] - optimum[0], x[1] - optimum[1]);
      if (distance > BALL) {
        lastOutside = n;
      } else if (first == 0) {
        first = n;
      }
      // Every iterate up to the 1,000th is drawn, and ever fewer after it.
      if (n >= 1.001 * plotted || algorithm.ended() != null) {
        plotted = n;
        path.add(x[0], x[1]);
        distances.add(n, Math.max(distance, BALL / 1000));
      }
    }
    String end =
        algorithm.ended() == null
            ? format("never: %.3g away after %,d", distance, n)
            : format(
                "breakdown at (%s, %s) after %,d",
                plain(algorithm.x()[0]), plain(algorithm.x()[1]), n);
    String row =
        format(
            "| `%s` | %s | %s | %s |\n",
            algorithm.name(),
            steps(options),
            first == 0 ? "never" : format("%,d", first),
            lastOutside == n ? end : format("%,d", lastOutside + 1));
    return new Run(row, path, distances);
  }

  private static String steps(Options options) {
    Double dual = options.sigma();
    Double primal = options.tau();
    if (primal == null) {
      return "default";
    }
    return (dual == null ? "" : "sigma " + plain(dual) + ", ") + "tau " + plain(primal);
  }

  private static String plain(double number) {
    return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
  }

  private static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }
}
