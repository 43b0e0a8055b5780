package dev.resolvent.location;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.resolvent.location.geometry.Globe;
import dev.resolvent.location.geometry.Numerics;
import dev.resolvent.location.geometry.Points;
import dev.resolvent.location.sphere.SphereCost;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SphereTest {
  private static final String METRIC = "great-circle";
  private static final String REQUEST = "'metric': 'great-circle'";
  private static final double KM_PER_DEGREE = 6371.0088 * Math.PI / 180;

  private static double[] anywhere(Random random) {
    return new double[] {
      random.nextDouble(-180, 180), Math.toDegrees(Math.asin(random.nextDouble(-1, 1)))
    };
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          [[178, 0], [-179, 0], [-176, 0]]            | [1, 1, 1]    | 6   | -179 | 0
          [[178, 0], [181, 0], [184, 0]]              | [1, 1, 1]    | 6   | -179 | 0
          [[12.3, 45.6]]                              | [1]          | 0   | 12.3 | 45.6
          [[180, 10], [-180, 10], [180, 11]]          | [1, 1, 1]    | 1   |      | 10
          [[0, 90], [77, 90], [-130, 80]]             | [1, 1, 1]    | 10  |      | 90
          [[0, -80], [120, -80], [-120, -80]]         | [1, 1, 1]    | 30  |      |
          [[10.1, 20.2], [-169.9, -20.2]]             | [1, 1]       | 180 |      |
          [[10, 20], [-170, -20]]                     | [1, 2]       | 180 | -170 | -20
          [[0, 90], [0, -90], [33, 44]]               | [5, 5, 1e-3] | 900 | 33   | 44
          [[0, 0], [120, 0], [-120, 0]]               | [1, 1, 1]    | 240 |      | 0
          [[0, 0], [170, 0]]                          | [1, 1]       | 170 |      |
          [[0, -70], [0, 10], [0, 30], [0, 80]]       | [1, 1, 1, 1] | 170 |      |
          [[0, 0], [179.9, 0]]                        | [1, 1]       | 179.9 |    |
          [[0, 0], [90, 0], [180, 0], [-90, 0]]       | [1, 1, 1, 1] | 360 |      |
          """)
  void seamsPolesTiesAndAntipodesAreProven(
      String points, String weights, double degrees, Double longitude, Double latitude) {
    Solved solved =
        Solved.of("{'points': %s, 'weights': %s, %s}".formatted(points, weights, REQUEST));
    assertThat(solved.status()).isEqualTo("optimal");
    assertThat(solved.objective()).isCloseTo(degrees * KM_PER_DEGREE, withinPercentage(1e-7));
    assertThat(solved.number("lowerBound")).isLessThanOrEqualTo(degrees * KM_PER_DEGREE);
    assertThat(solved.x())
        .containsExactly(
            longitude == null ? solved.x()[0] : longitude,
            latitude == null ? solved.x()[1] : latitude);
  }

  @Test
  void noPlaceOnTheGlobeBeatsTheBound() {
    for (int seed = 0; seed < 40 * Clouds.ROUNDS; seed++) {
      Random random = new Random(seed * 7919L);
      double[][] points = new double[2 + random.nextInt(25)][];
      Arrays.setAll(points, i -> anywhere(random));
      double[] weights = Clouds.weights(random, points.length);
      String start = ", 'solver': {'x0': " + Arrays.toString(anywhere(random)) + "}";
      Solved solved = Solved.of(points, weights, REQUEST + (seed % 2 == 0 ? start : ""));
      assertThat(solved.status()).as("seed %d", seed).isEqualTo("optimal");
      assertThat(solved.objective())
          .isCloseTo(
              Solved.cost(points, weights, METRIC, solved.x()),
              within(1e-12 * solved.objective() + 1e-9));
      for (int probe = 0; probe < 300; probe++) {
        double[] place = probe < points.length ? points[probe] : anywhere(random);
        assertThat(solved.number("lowerBound"))
            .as("seed %d", seed)
            .isLessThanOrEqualTo(Solved.cost(points, weights, METRIC, place));
      }
    }
  }

  @Test
  void aCellsBoundHoldsAllOverIt() {
    Random random = new Random(1);
    for (int round = 0; round < 300 * Clouds.ROUNDS; round++) {
      double[][] rows = new double[1 + random.nextInt(4)][];
      Arrays.setAll(rows, i -> anywhere(random));
      SphereCost cost =
          new SphereCost(Points.of(Points.axesOf(rows), Clouds.weights(random, rows.length)));
      double[] x = cost.globe.vector(round % 4 == 0 ? rows[0] : anywhere(random));
      SphereCost.View view = cost.view(x, Math.pow(10, random.nextDouble(-2, 0)));
      for (int probe = 0; probe < 20; probe++) {
        double[] direction = Globe.cross(x, Clouds.gaussian(random, 3, 1));
        double[] z =
            Globe.travel(
                x, Numerics.resized(direction, view.radius() * Math.min(1, random.nextDouble(2))));
        assertThat(view.lowerBound()).isLessThanOrEqualTo(cost.view(z, 0).value());
      }
    }
  }

  @Test
  void clustersOfAnySizeAreProven() {
    for (int seed = 0; seed < 60 * Clouds.ROUNDS; seed++) {
      Random random = new Random(seed * 7919L);
      double[] centre = seed % 3 == 0 ? new double[] {180, seed % 2 * 90} : anywhere(random);
      double spread = Math.pow(10, -random.nextInt(6));
      double[][] points = Clouds.plain(random, 1 + random.nextInt(30), 2);
      for (double[] point : points) {
        point[0] = Globe.wrap(centre[0] + (centre[1] == 90 ? 100 : spread) * point[0]);
        point[1] = centre[1] - Math.copySign(spread * point[1], centre[1]);
      }
      Solved solved = Solved.of(points, Clouds.weights(random, points.length), REQUEST);
      assertThat(solved.status()).as("seed %d", seed).isEqualTo("optimal");
      assertThat(solved.number("iterations")).as("seed %d", seed).isLessThan(60);
    }
  }

  @Test
  void withoutAProofTheStatusIsHeuristic() {
    Solved solved =
        Solved.of(
            "{'points': [[0, 0], [40, 5], [9, 50]], 'solver': {'tolerance': 1e-16}, "
                + REQUEST
                + "}");
    assertThat(solved.status()).isEqualTo("heuristic");
    assertThat(solved.number("gap")).isBetween(1e-16, 1e-11);
  }

  @Test
  void aResumedSearchKeepsItsProof() {
    double[][] points = {{0, 0}, {120, 0}, {-120, 0}};
    List<Solved> runs = Solved.andResumed(Solved.request(points, new double[] {1, 1, 1}, REQUEST));
    assertThat(runs.get(1).status()).isEqualTo("optimal");
    assertThat(runs.get(1).number("iterations"))
        .isCloseTo(runs.get(0).number("iterations"), within(1.0));
  }

  @Test
  void theFastAngleMatchesTheLibrarys() {
    Random random = new Random(2);
    for (int i = 0; i < 20_000; i++) {
      double angle = i % 2 == 0 ? random.nextDouble(Math.PI) : Math.pow(10, -random.nextDouble(12));
      assertThat(Numerics.angle(Math.sin(angle), Math.cos(angle)))
          .isCloseTo(angle, within(1e-15 * angle));
    }
  }
}
