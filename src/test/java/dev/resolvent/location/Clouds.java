package dev.resolvent.location;

import java.util.Arrays;
import java.util.Random;

/** Random sets of points, most of them degenerate in some way. */
final class Clouds {
  /** Multiplies the number of cases of each property test. */
  static final int ROUNDS = Integer.getInteger("rounds", 1);

  private Clouds() {}

  static double[] gaussian(Random random, int size, double scale) {
    double[] v = new double[size];
    Arrays.setAll(v, k -> scale * random.nextGaussian());
    return v;
  }

  static double[][] plain(Random random, int count, int dimension) {
    double[][] points = new double[count][];
    Arrays.setAll(points, i -> gaussian(random, dimension, 1));
    return points;
  }

  static double[][] awkward(Random random, int count, int dimension) {
    double[][] points = plain(random, count, dimension);
    double[] direction = gaussian(random, dimension, 1);
    double thin = Math.pow(10, -random.nextInt(16));
    int shape = random.nextInt(6);
    for (double[] point : points) {
      double along = random.nextGaussian();
      boolean chosen = random.nextBoolean();
      for (int k = 0; k < dimension; k++) {
        point[k] =
            switch (shape) {
              case 0 -> Math.rint(2 * point[k]);
              case 1 -> along * direction[k] + thin * point[k];
              case 2 -> chosen ? direction[k] + thin * point[k] : point[k];
              case 3 -> point[k] * Math.exp(4 * along);
              case 4 -> (chosen ? 1 : -1) * direction[k] + thin * point[k];
              default -> point[k];
            };
      }
    }
    return points;
  }

  static double[] weights(Random random, int count) {
    double[] weights = new double[count];
    int shape = random.nextInt(4);
    Arrays.setAll(
        weights,
        i ->
            switch (shape) {
              case 0 -> 1;
              case 1 -> i == 0 ? 1 : random.nextInt(3);
              case 2 -> Math.exp(3 * random.nextGaussian());
              default -> 0.5 + random.nextDouble();
            });
    return weights;
  }
}
