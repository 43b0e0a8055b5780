package dev.resolvent.location;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.resolvent.linalg.Vectors;
import dev.resolvent.location.geometry.Globe;
import dev.resolvent.location.geometry.Metric;
import dev.resolvent.location.geometry.Numerics;
import dev.resolvent.location.geometry.Placer;
import dev.resolvent.location.geometry.Points;
import dev.resolvent.location.geometry.Region;
import dev.resolvent.location.several.LocationModel;
import dev.resolvent.problem.Submission;
import dev.resolvent.problem.Task;
import dev.resolvent.runtime.Stop;
import dev.resolvent.solver.Options;
import dev.resolvent.solver.engine.Algorithm;
import dev.resolvent.solver.engine.Monitor;
import dev.resolvent.solver.engine.Progress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FacilitySearchTest {
  /** A time limit also scales the effort down, which keeps these runs short. */
  private static final String BRIEF = "'solver': {'timeLimitSeconds': 0.1}";

  private static double[][] places(Random random, int count) {
    double[][] points = new double[count][];
    Arrays.setAll(
        points,
        i -> new double[] {Globe.wrap(random.nextDouble(140, 220)), random.nextDouble(30, 90)});
    return points;
  }

  @ParameterizedTest
  @ValueSource(strings = {"euclidean", "manhattan", "great-circle"})
  void twoFacilitiesMatchTheBestOfAllPartitions(String metric) {
    for (int seed = 0; seed < 3 * Clouds.ROUNDS; seed++) {
      Random random = new Random(seed * 7919L);
      double[][] rows = places(random, 7);
      double[] weights = random.doubles(7, 0.5, 2).toArray();
      Points points = Points.of(Points.axesOf(rows), weights);
      LocationModel model = new LocationModel(Metric.of(metric), Region.ANYWHERE, 1, 0);
      double[] costs = new double[1 << 7];
      for (int subset = 1; subset < costs.length; subset++) {
        int bits = subset;
        Points part =
            points.select(IntStream.range(0, 7).filter(i -> (bits >> i & 1) == 1).toArray());
        Placer placer = model.placer(part, Options.defaults().withTolerance(1e-9));
        while (placer.assessment().gap() > 1e-9 && placer.ended() == null) {
          placer.step();
        }
        costs[subset] = placer.assessment().objective();
      }
      double best =
          IntStream.range(0, 128).mapToDouble(s -> costs[s] + costs[127 - s]).min().orElseThrow();
      Solved solved = Solved.of(rows, weights, "'facilities': 2, 'metric': '" + metric + "'");
      assertThat(solved.status()).isEqualTo("heuristic");
      assertThat(solved.objective()).as("seed %d", seed).isCloseTo(best, withinPercentage(1e-6));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"euclidean", "manhattan", "great-circle"})
  void assignmentsLoadsAndCostsAddUp(String metric) {
    Random random = new Random(5);
    double[][] points = places(random, 6000);
    double[] weights = random.ints(6000, 0, 20).asDoubleStream().toArray();
    Solved solved =
        Solved.of(points, weights, "'facilities': 9, 'metric': '" + metric + "', " + BRIEF);
    double[][] locations = solved.rows("locations");
    int[] assignments = (int[]) solved.get("assignments");
    double[] loads = new double[9];
    double[] costs = new double[9];
    for (int i = 0; i < points.length; i++) {
      loads[assignments[i]] += weights[i];
      costs[assignments[i]] +=
          weights[i] * Solved.distance(points[i], locations[assignments[i]], metric);
    }
    double objective = Solved.cost(points, weights, metric, locations);
    assertThat(solved.get("x")).isNull();
    assertThat(solved.objective()).isCloseTo(objective, withinPercentage(1e-10));
    assertThat(Vectors.sumAbs(costs)).isCloseTo(objective, withinPercentage(1e-10));
    assertThat((double[]) solved.get("loads")).containsExactly(loads);
    assertThat((double[]) solved.get("costs")).containsExactly(costs, within(1e-12 * objective));
  }

  @Test
  void relocationLeavesAStartThatAlternationCannot() {
    Solved solved =
        Solved.of(
            "{'points': [[0, 0], [10, 0], [0, 1], [10, 1]], 'facilities': 2, 'solver': {'x0': [5,"
                + " 0, 5, 1]}}");
    assertThat(solved.objective()).isCloseTo(2, within(1e-12));
  }

  @Test
  void everyTownGetsItsFacilityOnItsHeavyPointExactly() {
    Random random = new Random(8);
    double[][] points = new double[20 * 6][];
    double[] weights = new double[points.length];
    for (int i = 0; i < points.length; i++) {
      double[] town = {5e5 + 100 * (i / 6 % 5) + i / 6, 5.4e6 + 70 * (i / 30)};
      points[i] = Numerics.plus(town, 1, Clouds.gaussian(random, 2, 1));
      weights[i] = i % 6 == 0 ? 6 : 1;
    }
    assertThat(List.of(Solved.of(points, weights, "'facilities': 20").rows("locations")))
        .containsExactlyInAnyOrder(
            IntStream.range(0, 20).mapToObj(t -> points[6 * t]).toArray(double[][]::new));
  }

  @ParameterizedTest
  @ValueSource(strings = {"euclidean", "manhattan", "great-circle"})
  void asManyFacilitiesAsPlacesCostNothing(String metric) {
    String request =
        "{'points': [[0.1, 2], [0.1, 2], [33.3, 4.7], [-170, 8]], 'metric': '%s', 'facilities':"
            + " %d}";
    for (int count : new int[] {3, 4, 7}) {
      Solved solved = Solved.of(request.formatted(metric, count));
      assertThat(solved.status()).isEqualTo("optimal");
      assertThat(solved.objective()).isZero();
      assertThat(solved.rows("locations").length).isEqualTo(count);
      assertThat(solved.get("warnings").toString().contains("serve no weight"))
          .isEqualTo(count > 3);
    }
  }

  @Test
  void everyFacilityKeepsToTheRegion() {
    Solved solved =
        Solved.of(
            "{'points': [[5, 0], [7, 0], [-5, 0], [0, 9]], 'facilities': 3, 'region': {'type':"
                + " 'l2-ball', 'radius': 1}}");
    assertThat(solved.objective()).isCloseTo(22, within(1e-7));
    assertThat(List.of(solved.rows("locations"))).allMatch(at -> Vectors.norm(at) <= 1 + 1e-14);
  }

  @Test
  void aSeedRepeatsARunEvenAcrossACheckpoint() {
    Random random = new Random(11);
    double[][] points = places(random, 150);
    double[] weights = Clouds.weights(random, 150);
    List<Solved> runs =
        Solved.andResumed(Solved.request(points, weights, "'facilities': 12, 'seed': 4, " + BRIEF));
    assertThat(runs.get(1).x()).containsExactly(runs.get(0).x());
    assertThat(Solved.of(points, weights, "'facilities': 12, 'seed': 5, " + BRIEF).x())
        .isNotEqualTo(runs.get(0).x());
  }

  @Test
  void aCancelKeepsTheBestLayoutSoFar() {
    Random random = new Random(12);
    double[][] points = places(random, 150);
    double[] weights = Clouds.weights(random, 150);
    Submission request = Solved.request(points, weights, "'facilities': 6");
    Task task = Solved.KIND.prepare(request);
    List<Progress> history = new ArrayList<>();
    Monitor monitor =
        new Monitor() {
          @Override
          public void progress(Progress progress, Algorithm algorithm) {
            history.add(progress);
          }
        };
    Solved solved =
        new Solved(Stop.within(() -> history.size() > 2, 0, 1e9, () -> task.solve(monitor)));
    assertThat(solved.status()).isEqualTo("cancelled");
    assertThat(solved.objective())
        .isLessThan(history.get(0).assessment().objective())
        .isCloseTo(
            Solved.cost(points, weights, "euclidean", solved.rows("locations")),
            withinPercentage(1e-10));
    assertThat(history.get(1).assessment().extras()).containsKey("locations");
  }
}
