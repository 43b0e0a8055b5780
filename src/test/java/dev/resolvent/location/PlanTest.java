package dev.resolvent.location;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.resolvent.input.Input;
import dev.resolvent.input.InvalidInputException;
import dev.resolvent.problem.Submission;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Plans and their proofs, against trying every plan of a small problem. */
class PlanTest {
  private static final double NONE = Double.POSITIVE_INFINITY;
  private static final String LINE = "'points': [[0], [1], [10], [11], [30]]";

  /** A random question. Sites are the existing ones, then the candidates. */
  private record Case(
      String metric,
      double[][] points,
      double[] weights,
      double[] demands,
      double[][] sites,
      int held,
      double[] capacities,
      double reach) {
    static Case of(int seed) {
      SplittableRandom random = new SplittableRandom(seed);
      String metric = List.of("euclidean", "manhattan", "great-circle").get(seed % 3);
      double[][] places =
          Stream.generate(() -> random.doubles(2, 0, 60).toArray())
              .limit(14)
              .toArray(double[][]::new);
      double[] capacities =
          random.doubles(6, 8, 22).map(q -> seed % 4 < 2 ? 1e9 : Math.rint(q)).toArray();
      double reach = seed % 2 == 0 ? 1e9 : random.nextDouble(22, 45) * (seed % 3 == 2 ? 100 : 1);
      return new Case(
          metric,
          Arrays.copyOf(places, 8),
          random.ints(8, 0, 9).mapToDouble(w -> w + (seed % 5 == 0 ? 0 : 0.5)).toArray(),
          random.ints(8, 1, 10).asDoubleStream().toArray(),
          Arrays.copyOfRange(places, 8, 14),
          seed / 4 % 2,
          capacities,
          reach);
    }

    Map<String, Object> spec(boolean withCandidates) {
      Map<String, Object> spec =
          new HashMap<>(Map.of("metric", metric, "points", List.of(points), "weights", weights));
      spec.put("existing", List.of(sites).subList(0, held));
      if (withCandidates) {
        spec.put("candidates", List.of(sites).subList(held, sites.length));
      }
      if (capacities[0] < 1e9) {
        spec.putAll(
            Map.of("capacity", withCandidates ? capacities : (Object) 22, "demands", demands));
      }
      if (reach < 1e9) {
        spec.put("maxDistance", reach);
      }
      return spec;
    }

    double best(int count) {
      double best = NONE;
      for (int open = 0; open < 1 << sites.length; open++) {
        if (Integer.bitCount(open) == held + count && (open & held) == held) {
          best = Math.min(best, assign(open, 0, capacities.clone(), 0, best));
        }
      }
      return best;
    }

    private double assign(int open, int i, double[] room, double cost, double limit) {
      if (i == points.length || cost >= limit) {
        return cost;
      }
      double best = limit;
      for (int j = 0; j < sites.length; j++) {
        double distance =
            (open >> j & 1) == 0 ? NONE : Solved.distance(points[i], sites[j], metric);
        if (distance <= reach && demands[i] <= room[j]) {
          room[j] -= demands[i];
          best = Math.min(best, assign(open, i + 1, room, cost + weights[i] * distance, best));
          room[j] += demands[i];
        }
      }
      return best;
    }

    void assertKeptBy(Solved solved) {
      double[][] places = solved.rows("locations");
      int[] served = (int[]) solved.get("assignments");
      double[] loads = new double[places.length];
      double cost = 0;
      for (int i = 0; i < points.length; i++) {
        double distance = Solved.distance(points[i], places[served[i]], metric);
        assertThat(distance).isLessThanOrEqualTo(reach * (1 + 1e-9));
        loads[served[i]] += demands[i];
        cost += weights[i] * distance;
      }
      int[] chosen = (int[]) solved.get("chosen");
      for (int f = 0; f < places.length; f++) {
        int site = f < held ? f : chosen == null ? -1 : held + chosen[f - held];
        assertThat(loads[f])
            .isLessThanOrEqualTo(
                chosen == null && capacities[0] < 1e9 ? 22 : capacities[Math.max(0, site)]);
        assertThat(places[f]).isEqualTo(site < 0 ? places[f] : sites[site]);
      }
      assertThat(solved.objective()).isCloseTo(cost, within(1e-9 * cost));
    }
  }

  private static Solved solve(Map<String, Object> spec, Object... more) {
    for (int k = 0; k < more.length; k += 2) {
      spec.put((String) more[k], more[k + 1]);
    }
    return Solved.of(new Submission(Input.of(spec), Map.of(), null));
  }

  @Test
  void everyCombinationEndsWithTheProvenOptimumOrWithNoPlan() {
    Set<String> endings = new HashSet<>();
    for (int seed = 0; seed < Integer.getInteger("plans", 72); seed++) {
      Case given = Case.of(seed);
      int count = 3 - given.held();
      double best = given.best(count);
      Solved solved = solve(given.spec(true), "facilities", count);
      assertThat(solved.status())
          .as("seed %d", seed)
          .isEqualTo(best == NONE ? "infeasible" : "optimal");
      if (best < NONE) {
        given.assertKeptBy(solved);
        assertThat(solved.objective()).as("seed %d", seed).isCloseTo(best, within(1e-9 * best));
      } else {
        endings.add((String) ((Map<?, ?>) solved.get("obstacle")).get("cause"));
      }
    }
    assertThat(endings).contains("out-of-reach", "combined");
  }

  @Test
  void theFewestFacilitiesAreFoundAndProven() {
    for (int seed = 1; seed < Integer.getInteger("plans", 48); seed += 2) {
      Case given = Case.of(seed);
      int fewest =
          IntStream.rangeClosed(1 - given.held(), 6 - given.held())
              .filter(k -> given.best(k) < NONE)
              .findFirst()
              .orElse(-1);
      Solved solved = solve(given.spec(true));
      assertThat(solved.status())
          .as("seed %d", seed)
          .isEqualTo(fewest < 0 ? "infeasible" : "optimal");
      if (fewest >= 0) {
        assertThat(solved.get("facilities"))
            .isEqualTo(fewest)
            .isEqualTo(solved.get("leastFacilities"));
        assertThat(solved.objective())
            .isCloseTo(given.best(fewest), within(1e-9 * solved.objective()));
      }
    }
  }

  @Test
  void aCurveHasTheOptimumOfEachCount() {
    Case given = Case.of(6);
    List<?> curve = (List<?>) solve(given.spec(true), "facilities", 4, "curve", true).get("curve");
    assertThat(curve).hasSize(5);
    for (int count = 0; count <= 4; count++) {
      Map<?, ?> entry = (Map<?, ?>) curve.get(count);
      double best = given.best(count);
      assertThat(entry.get("status")).isEqualTo(best == NONE ? "infeasible" : "optimal");
      assertThat((double) entry.get("objective"))
          .isCloseTo(best == NONE ? Double.NaN : best, within(1e-6));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 4, 6, 7, 11, 17})
  void freePlacementKeepsTheRulesAndItsBoundIsBelowEveryPlan(int seed) {
    Case given = Case.of(seed);
    int count = 3 - given.held();
    Solved free =
        solve(given.spec(false), "facilities", count, "solver", Map.of("timeLimitSeconds", 0.6));
    given.assertKeptBy(free);
    List<double[]> grid =
        IntStream.range(0, 256).mapToObj(k -> new double[] {k / 16 * 4, k % 16 * 4}).toList();
    List<double[]> candidates = Stream.concat(grid.stream(), Stream.of(given.points())).toList();
    double discrete =
        solve(
                given.spec(false),
                "facilities",
                count,
                "candidates",
                candidates,
                "solver",
                Map.of("timeLimitSeconds", 0.2))
            .objective();
    assertThat(free.number("lowerBound")).isBetween(0.6 * free.objective(), discrete);
    assertThat(free.objective()).isLessThan(1.001 * discrete);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          'candidates': [[0], [10]], 'maxDistance': 2                | out-of-reach | no site is within maxDistance of point 4.
          'existing': [[0]], 'facilities': 0, 'maxDistance': 10      | out-of-reach | of points 3, 4.
          'facilities': 2, 'capacity': 2                             | capacity     | falls short of the demand by 1.
          'facilities': 5, 'capacity': 2, 'demands': [1, 3, 1, 1, 1] | oversized    | the demand of point 1.
          'facilities': 2, 'maxDistance': 2, 'names': ['a', 'b', 'c', 'd', 'e'] | spread | points 0 ("a"), 2 ("c"), 4 ("e") lie
          'candidates': [[0], [9]], 'facilities': 2, 'capacity': 5, 'demands': 2 | combined | an overload of 1
          """)
  void aPlanThatCannotExistIsRefutedByItsCause(String fields, String cause, String words) {
    Solved solved = Solved.of("{" + LINE + ", " + fields + "}");
    assertThat(solved.status()).isEqualTo("infeasible");
    assertThat(((Map<?, ?>) solved.get("obstacle")).get("cause")).isEqualTo(cause);
    assertThat(solved.get("warnings").toString()).contains(words);
    assertThat(solved.get("assignments")).isNull();
  }

  @Test
  void limitsThatAreJustMetCount() {
    Solved midway =
        Solved.of(
            "{'points': [[0, 0], [6, 8]], 'weights': [5, 1], 'maxDistance': 5, 'solver': {'timeLimitSeconds': 0.2}}");
    assertThat(midway.rows("locations")).hasDimensions(1, 2);
    assertThat(midway.objective()).isCloseTo(30, within(1e-9));
    assertThat(
            Solved.of("{'distances': [[1], [2]], 'weights': [0.1, 0.2], 'capacity': 0.3}").status())
        .isEqualTo("optimal");
  }

  @Test
  void aMatrixNeedsNoCoordinates() {
    Solved solved =
        Solved.of("{'distances': [[1, 5, 9], [8, 7, 2], [9, 1, 3]], 'existing': 1, 'unit': 'min'}");
    assertThat((int[]) solved.get("chosen")).containsExactly(1);
    assertThat((int[]) solved.get("assignments")).containsExactly(0, 1, 1);
    assertThat(solved.outcome().result())
        .containsEntry("meanDistance", 2.0)
        .containsEntry("unit", "min")
        .doesNotContainKey("locations");
  }

  @Test
  void manyPointsFillTightCapacitiesWithinAProvenGap() {
    SplittableRandom random = new SplittableRandom(3);
    List<double[]> places =
        Stream.generate(() -> random.doubles(2).map(x -> x * x).toArray()).limit(3260).toList();
    Map<String, Object> spec =
        new HashMap<>(
            Map.of("points", places.subList(60, 3260), "candidates", places.subList(0, 60)));
    Solved solved =
        solve(
            spec,
            "facilities",
            8,
            "capacity",
            400,
            "solver",
            Map.of("tolerance", 0.03, "timeLimitSeconds", 4));
    assertThat((double[]) solved.get("demandsServed")).containsOnly(400);
    assertThat(solved.number("gap")).isLessThan(0.03);
  }

  @Test
  void aResumedRunEndsWithTheSamePlan() {
    Map<String, Object> spec = Case.of(2).spec(true);
    spec.put("facilities", 3);
    List<Solved> runs = Solved.andResumed(new Submission(Input.of(spec), Map.of(), null));
    assertThat(runs.get(1).objective()).isEqualTo(runs.get(0).objective());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          'candidates': [[0]], 'facilities': 2                 | there are only 1 candidates
          'candidates': [[0, 1]]                               | candidates has 2 coordinates
          'capacity': 3, 'facilities': 0                       | facilities is 0
          'capacity': [1, 2], 'candidates': [[0], [1], [2]]    | capacity has 2 entries
          'capacity': -1                                       | capacity is -1
          'distances': [[1], [2]]                              | distances has 2 entries
          'distances': [[1], [2], [3], [-4], [5]]              | distances[3][0] is -4
          'distances': [[1], [2], [3], [4], [5]], 'existing': 2 | distances has 1 columns
          'maxDistance': 0                                     | maxDistance is 0
          'maxDistance': 3, 'curve': true                      | Set facilities
          'existingColumns': {}                                | existingColumns is for an uploaded file
          'crs': 'EPSG:1'                                      | crs is "EPSG:1"
          'bound': true, 'solver': {'algorithm': 'admm'}       | solver.algorithm
          """)
  void badQuestionsAreRefusedByName(String fields, String message) {
    assertThatThrownBy(() -> Solved.of("{" + LINE + ", " + fields + "}"))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(message);
  }
}
