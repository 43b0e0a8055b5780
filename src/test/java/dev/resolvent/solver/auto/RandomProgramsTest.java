package dev.resolvent.solver.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.resolvent.linalg.Vectors;
import dev.resolvent.operator.Operators;
import dev.resolvent.solver.Options;
import dev.resolvent.solver.Solution;
import dev.resolvent.solver.Solver;
import dev.resolvent.solver.Status;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;

/** Random linear and quadratic programs, against ojAlgo's simplex and active-set solvers. */
class RandomProgramsTest {
  private static final int COUNT = 200;

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void agreesWithOjAlgoAndEveryRayChecks(boolean quadratic) {
    Set<Status> seen = EnumSet.noneOf(Status.class);
    for (int seed = 0; seed < COUNT; seed++) {
      Random random = new Random(seed);
      Program program =
          seed % 10 == 0 ? Program.solvable(random, 12, 20, false) : Program.any(random, quadratic);
      Solution ours = Solver.solve(program.problem(), Options.defaults().withMaxIterations(5000));
      seen.add(ours.status());
      switch (ours.status()) {
        case OPTIMAL -> checkOptimum(program, ours, seed);
        case INFEASIBLE -> checkFarkas(program, ours.ray(), seed);
        case UNBOUNDED -> checkDescent(program, ours, seed);
        default -> throw new AssertionError("seed " + seed + ": " + ours.status());
      }
    }
    assertThat(seen).contains(Status.OPTIMAL, Status.INFEASIBLE).hasSize(quadratic ? 2 : 3);
  }

  private static void checkOptimum(Program program, Solution ours, int seed) {
    Optimisation.Result theirs = reference(program);
    assertThat(theirs.getState().isOptimal()).as("seed %d", seed).isTrue();
    double best = theirs.getValue();
    assertThat(ours.objective())
        .as("seed %d", seed)
        .isCloseTo(best, within(2e-6 * Math.abs(best) + 1e-9));
    assertThat(ours.lowerBound() > best + 1e-9 * (1 + Math.abs(best)))
        .as("seed %d", seed)
        .isFalse();
    checkFeasible(program, ours.x(), seed);
  }

  private static void checkFeasible(Program program, double[] x, int seed) {
    double[] ax = Program.times(program.a(), x);
    for (int i = 0; i < ax.length; i++) {
      double slack = 2e-6 * Math.max(1, Math.abs(ax[i]));
      assertThat(ax[i])
          .as("seed %d", seed)
          .isBetween(program.lower()[i] - slack, program.upper()[i] + slack);
    }
    for (int j = 0; j < x.length; j++) {
      assertThat(x[j]).as("seed %d", seed).isBetween(program.least()[j], program.most()[j]);
    }
  }

  private static void checkFarkas(Program program, double[] ray, int seed) {
    int m = program.a().length;
    double[] rows = Arrays.copyOf(ray, m);
    double[] columns = Arrays.copyOfRange(ray, m, m + program.c().length);
    double[] sum = new double[columns.length];
    Operators.dense(program.a()).adjoint(rows, sum);
    Vectors.addScaled(1, columns, sum);
    assertThat(Vectors.maxAbs(sum)).as("seed %d", seed).isLessThan(1e-10);
    double support =
        support(rows, program.lower(), program.upper())
            + support(columns, program.least(), program.most());
    assertThat(support).as("seed %d", seed).isLessThan(-1e-6);
  }

  private static double support(double[] y, double[] lower, double[] upper) {
    double sum = 0;
    for (int i = 0; i < y.length; i++) {
      sum += y[i] == 0 ? 0 : y[i] * (y[i] > 0 ? upper[i] : lower[i]);
    }
    return sum;
  }

  private static void checkDescent(Program program, Solution ours, int seed) {
    checkFeasible(program, ours.x(), seed);
    assertThat(Vectors.dot(program.c(), ours.ray())).as("seed %d", seed).isLessThan(-1e-6);
    double[] far = ours.x().clone();
    Vectors.addScaled(1e4, ours.ray(), far);
    checkFeasible(program, far, seed);
  }

  private static Optimisation.Result reference(Program program) {
    ExpressionsBasedModel model = new ExpressionsBasedModel();
    int n = program.c().length;
    for (int j = 0; j < n; j++) {
      model
          .addVariable()
          .lower(finite(program.least()[j]))
          .upper(finite(program.most()[j]))
          .weight(program.c()[j]);
    }
    for (int i = 0; i < program.a().length; i++) {
      Expression row =
          model.addExpression().lower(finite(program.lower()[i])).upper(finite(program.upper()[i]));
      for (int j = 0; j < n; j++) {
        row.set(j, program.a()[i][j]);
      }
    }
    if (program.q() != null) {
      Expression curvature = model.addExpression().weight(0.5);
      for (int k = 0; k < n * n; k++) {
        curvature.set(k / n, k % n, program.q()[k / n][k % n]);
      }
    }
    return model.minimise();
  }

  private static Double finite(double bound) {
    return Double.isInfinite(bound) ? null : bound;
  }
}
