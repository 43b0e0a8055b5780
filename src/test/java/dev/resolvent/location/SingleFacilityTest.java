package dev.resolvent.location;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.resolvent.function.ConvexSet;
import dev.resolvent.function.Functions;
import dev.resolvent.input.Input;
import dev.resolvent.linalg.Vectors;
import dev.resolvent.location.geometry.Numerics;
import dev.resolvent.location.geometry.Points;
import dev.resolvent.location.plane.DistancePass;
import dev.resolvent.location.plane.DistanceSums;
import dev.resolvent.runtime.Kernels;
import dev.resolvent.runtime.Parallel;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SingleFacilityTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          [[3, 4]]                                     | [2]             | 3   | 4   | 0
          [[7, -2], [7, -2], [7, -2]]                  | [1, 2, 3]       | 7   | -2  | 0
          [[0, 0], [10, 0], [0, 10]]                   | [5, 3, 4]       | 0   | 0   | 70
          [[0, 0], [2, 0], [-2, 0], [0, 2], [0, -2]]   | [1, 1, 1, 1, 1] | 0   | 0   | 8
          [[0, 0], [1, 0], [0, 1], [1, 1], [100, 100]] | [1, 1, 1, 1, 4] | 100 | 100 | 562.8605511024682
          [[0, 0], [4, 0], [1e9, 1e9]]                 | [2, 1, 0]       | 0   | 0   | 4
          [[0.1, 0.7], [4.1, 0.7], [0.1, 0.7]]         | [1, 1.999, 1]   | 0.1 | 0.7 | 7.996
          [[0, 0], [4e-200, 0]]                        | [3e99, 1e99]    | 0   | 0   | 4e-101
          """)
  void anOptimumOnAPointIsExact(String points, String weights, double x, double y, double cost) {
    Solved solved = Solved.of("{'points': %s, 'weights': %s}".formatted(points, weights));
    assertThat(solved.status()).isEqualTo("optimal");
    assertThat(solved.x()).containsExactly(x, y);
    assertThat(solved.objective()).isCloseTo(cost, withinPercentage(1e-11));
  }

  @ParameterizedTest
  @ValueSource(strings = {"euclidean", "manhattan"})
  void awkwardPointsAreSolvedAndTheDualsProveIt(String metric) {
    for (int seed = 0; seed < 150 * Clouds.ROUNDS; seed++) {
      Random random = new Random(seed * 7919L);
      int count = 1 + random.nextInt(random.nextBoolean() ? 6 : 80);
      double[][] points = Clouds.awkward(random, count, 1 + random.nextInt(7));
      double[] weights = Clouds.weights(random, count);
      String start = Arrays.toString(Clouds.gaussian(random, points[0].length, 100));
      String solver = "'returnDuals': true" + (seed % 3 == 0 ? ", 'x0': " + start : "");
      Solved solved =
          Solved.of(points, weights, "'metric': '%s', 'solver': {%s}".formatted(metric, solver));
      check(solved, points, weights, metric, v -> {}, seed);
      assertThat(solved.number("iterations")).as("seed %d", seed).isLessThan(150);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"euclidean", "manhattan"})
  void everySetOfTheCatalogueIsARegion(String metric) {
    for (int seed = 0; seed < 54 * Clouds.ROUNDS; seed++) {
      Random random = new Random(seed * 7919L);
      int count = 1 + random.nextInt(random.nextBoolean() ? 6 : 40);
      int dimension = seed % 9 == 8 ? 4 : 2 + random.nextInt(4);
      double[][] points = Clouds.awkward(random, count, dimension);
      double[] weights = Clouds.weights(random, count);
      String region = region(random, seed % 9, dimension);
      Solved solved =
          Solved.of(
              points,
              weights,
              "'metric': '%s', 'region': %s, 'solver': {'returnDuals': true}"
                  .formatted(metric, region));
      check(
          solved,
          points,
          weights,
          metric,
          Functions.SETS.read(Input.of(Solved.json(region)), dimension),
          seed);
    }
  }

  private static String region(Random random, int type, int dimension) {
    String normal = Arrays.toString(Clouds.gaussian(random, dimension, 1));
    double size = Math.exp(random.nextGaussian());
    String fields =
        switch (type) {
          case 0 -> "'box', 'lower': 0, 'upper': " + size;
          case 1 -> "'equal'";
          case 2 -> "'l1-ball', 'radius': " + size;
          case 3 -> "'l2-ball', 'radius': " + size;
          case 4 -> "'simplex', 'total': " + size;
          case 5 -> "'halfspace', 'offset': -1, 'normal': " + normal;
          case 6 -> "'hyperplane', 'offset': 0, 'normal': " + normal;
          case 7 -> "'second-order-cone'";
          default -> "'psd-cone'";
        };
    double[] center = Clouds.gaussian(random, dimension, Math.pow(10, random.nextInt(4) - 1));
    return "{'type': %s, 'center': %s}".formatted(fields, Arrays.toString(center));
  }

  private static void check(
      Solved solved, double[][] points, double[] weights, String metric, ConvexSet set, int seed) {
    double objective = Solved.cost(points, weights, metric, solved.x());
    if (objective < 1e-11 * Arrays.stream(weights).sum() && solved.status().equals("breakdown")) {
      // The points differ only in their last digits, and no double lies near enough to the optimum.
      return;
    }
    assertThat(solved.status())
        .as("seed %d: %s", seed, solved.outcome().result())
        .isEqualTo("optimal");
    assertThat(solved.objective())
        .as("seed %d", seed)
        .isCloseTo(objective, withinPercentage(1e-10));
    assertThat(set.value(solved.x())).isZero();
    Random random = new Random(seed);
    for (int probe = 0; probe < 60; probe++) {
      double[] z =
          Numerics.plus(
              solved.x(), 1, Clouds.gaussian(random, points[0].length, Math.pow(10, -probe / 6)));
      z = probe < points.length && probe % 2 == 0 ? points[probe].clone() : z;
      set.project(z);
      assertThat(solved.number("lowerBound"))
          .as("seed %d", seed)
          .isLessThanOrEqualTo(Solved.cost(points, weights, metric, z));
    }
    double[][] duals = solved.rows("duals");
    double[] sum = new double[points[0].length];
    Arrays.stream(duals).forEach(dual -> Vectors.addScaled(1, dual, sum));
    double value = 0;
    for (int i = 0; i < points.length; i++) {
      double norm = metric.equals("manhattan") ? Vectors.maxAbs(duals[i]) : Vectors.norm(duals[i]);
      assertThat(norm).isLessThanOrEqualTo(weights[i] * (1 + 1e-12));
      value += Vectors.dot(duals[i], Numerics.plus(solved.x(), -1, points[i]));
    }
    assertThat(Vectors.norm(sum))
        .as("seed %d", seed)
        .isLessThan(1e-8 * Arrays.stream(weights).sum());
    assertThat(value).as("seed %d", seed).isCloseTo(objective, withinPercentage(1e-6));
  }

  @ParameterizedTest
  @CsvSource({"euclidean, false", "manhattan, false", "euclidean, true", "manhattan, true"})
  void unitsOriginAndOrderDoNotMatter(String metric, boolean inDisc) {
    for (int seed = 0; seed < 25 * Clouds.ROUNDS; seed++) {
      Random random = new Random(seed * 7919L);
      int count = 3 + random.nextInt(40);
      double[][] points = Clouds.plain(random, count, 2 + random.nextInt(3));
      double[] weights = random.doubles(count, 0.5, 2).toArray();
      double length = Math.pow(10, random.nextDouble(-6, 6));
      double price = Math.pow(10, random.nextDouble(-6, 6));
      double[] origin = Clouds.gaussian(random, points[0].length, length * (inDisc ? 1e4 : 1e6));
      List<Integer> order = IntStream.range(0, count).boxed().collect(Collectors.toList());
      Collections.shuffle(order, random);
      double[][] moved =
          order.stream()
              .map(i -> Numerics.plus(origin, length, points[i]))
              .toArray(double[][]::new);
      double[] priced = order.stream().mapToDouble(i -> price * weights[i]).toArray();
      double[] center = Clouds.gaussian(random, origin.length, 2);
      String rest =
          "'metric': '"
              + metric
              + (inDisc ? "', 'region': {'type': 'l2-ball', 'radius': %s, 'center': %s}" : "'");

      Solved plain = Solved.of(points, weights, rest.formatted(1, Arrays.toString(center)));
      Solved other =
          Solved.of(
              moved,
              priced,
              rest.formatted(length, Arrays.toString(Numerics.plus(origin, length, center))));

      assertThat(List.of(plain.status(), other.status()))
          .as("seed %d", seed)
          .containsOnly("optimal");
      assertThat(other.objective() / length / price)
          .isCloseTo(plain.objective(), withinPercentage(1e-6));
      assertThat(Numerics.times(1 / length, Numerics.plus(other.x(), -1, origin)))
          .as("seed %d", seed)
          .containsExactly(plain.x(), within(inDisc ? 1e-3 : 1e-6));
      assertThat(other.number("iterations"))
          .as("seed %d", seed)
          .isCloseTo(plain.number("iterations"), within(3 + plain.number("iterations") / 2));
    }
  }

  @ParameterizedTest
  @CsvSource({"1, 3", "7, 1", "13, 21", "515, 2", "1027, 5", "70001, 2"})
  void vectorAndScalarLoopsAgreeOnAnyNumberOfThreads(int count, int dimension) {
    Random random = new Random(count);
    double[][] rows = Clouds.plain(random, count, dimension);
    Points points = Points.of(Points.axesOf(rows), random.doubles(count, 0.5, 2).toArray());
    DistanceSums vector = new DistancePass(points).at(rows[0]);
    DistanceSums scalar = Kernels.scalar(() -> new DistancePass(points).at(rows[0]));
    assertThat(vector.value() * points.total())
        .isCloseTo(
            Solved.cost(rows, points.weights(), "euclidean", rows[0]), withinPercentage(1e-10));
    assertThat(vector.value()).isCloseTo(scalar.value(), withinPercentage(1e-11));
    assertThat(vector.gradient()).containsExactly(scalar.gradient(), within(1e-13));
    assertThat(vector.flatness()).isCloseTo(scalar.flatness(), within(1e-12));
    assertThat(vector.reach()).isCloseTo(scalar.reach(), withinPercentage(1e-11));
    assertThat(vector.held()).isEqualTo(scalar.held()).isPositive();
    assertThat(vector.stiffest()).isEqualTo(scalar.stiffest());
    assertThat(Parallel.alone(() -> new DistancePass(points).at(rows[0])).gradient())
        .containsExactly(vector.gradient());
  }

  @Test
  void aToleranceBelowRoundingIsNeverCalledOptimal() {
    Solved solved =
        Solved.of("{'points': [[0, 0], [5, 1], [2, 7]], 'solver': {'tolerance': 1e-17}}");
    assertThat(solved.status()).isEqualTo("breakdown");
    assertThat(solved.number("gap")).isBetween(1e-17, 1e-12);
    assertThat(solved.get("warnings").toString()).contains("Raise solver.tolerance");
  }

  @ParameterizedTest
  @ValueSource(strings = {"euclidean", "manhattan"})
  void aResumedRunEndsWhereTheWholeRunDoes(String metric) {
    Random random = new Random(3);
    String rest = "'metric': '%s', 'region': {'type': 'l2-ball', 'radius': 1, 'center': [1, 1, 1]}";
    List<Solved> runs =
        Solved.andResumed(
            Solved.request(
                Clouds.plain(random, 50, 3), Clouds.weights(random, 50), rest.formatted(metric)));
    assertThat(runs.get(1).status()).isEqualTo("optimal");
    assertThat(runs.get(1).x()).containsExactly(runs.get(0).x(), within(1e-8));
    assertThat(runs.get(1).get("iterations")).isEqualTo(runs.get(0).get("iterations"));
  }
}
