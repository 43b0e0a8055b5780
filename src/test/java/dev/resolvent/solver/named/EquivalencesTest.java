package dev.resolvent.solver.named;

import static dev.resolvent.solver.named.Instances.matrix;
import static dev.resolvent.solver.named.Instances.named;
import static dev.resolvent.solver.named.Instances.vector;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.resolvent.linalg.Vectors;
import dev.resolvent.solver.Options;
import dev.resolvent.solver.Problem;
import dev.resolvent.solver.Solver;
import dev.resolvent.solver.engine.Algorithm;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The end of section 4: at σ = τ = 1, Algorithm 19 is each of three classical methods. */
class EquivalencesTest {
  private static final int STEPS = 60;

  /** Algorithm 19 refuses σ τ = 1 itself, so it gets the nearest product below. */
  private static Algorithm algorithm19(Problem problem, Options start, double tau) {
    return Solver.named(
        problem, start.withAlgorithm("primal-dual-sum").withSteps(Math.nextDown(1 / tau), tau));
  }

  /** Spingarn's method needs duals that sum to zero. */
  private static Options start(String name, Random random) {
    double[][] y = matrix(random, 4, 2);
    double[] mean = new double[2];
    Blocks.mean(y, mean);
    for (double[] dual : y) {
      Vectors.addScaled(-1, mean, dual);
    }
    return named(name).withStart(vector(random, 2), y);
  }

  @ParameterizedTest
  @CsvSource({"douglas-rachford, 1", "admm, 1", "spingarn,", "douglas-rachford, 4", "admm, 0.25"})
  void theIteratesAreThoseOfAlgorithm19(String name, Double step) {
    for (int seed = 0; seed < 5; seed++) {
      Random random = new Random(seed);
      Problem problem = seed == 0 ? Instances.paper42() : Instances.mixedSum(random);
      Options start = start(name, random);
      Algorithm primalDual = algorithm19(problem, start, step == null ? 1 : step);
      Algorithm other = Solver.named(problem, start.withSteps(null, step));
      for (int n = 0; n < STEPS; n++) {
        primalDual.step();
        other.step();
        assertThat(other.x()).containsExactly(primalDual.x(), within(1e-11));
        for (int i = 0; i < 4; i++) {
          assertThat(other.duals()[i]).containsExactly(primalDual.duals()[i], within(1e-11));
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void douglasRachfordsOwnVariableIsTheDualPlusTheExtrapolatedPoint(int seed) {
    Random random = new Random(seed);
    Problem problem = Instances.mixedSum(random);
    Options start = start("douglas-rachford", random);
    Algorithm primalDual = algorithm19(problem, start, 1);
    Algorithm douglasRachford = Solver.named(problem, start.withSteps(null, 1.0));
    for (int n = 0; n < STEPS; n++) {
      double[] previous = primalDual.x().clone();
      primalDual.step();
      douglasRachford.step();
      for (int i = 0; i < 4; i++) {
        double[] u = primalDual.duals()[i].clone();
        Vectors.addScaled(2, primalDual.x(), u);
        Vectors.addScaled(-1, previous, u);
        assertThat(douglasRachford.state()[4 + i]).containsExactly(u, within(1e-11));
      }
    }
  }
}
