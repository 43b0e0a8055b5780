package dev.resolvent.deblur.weight;

import dev.resolvent.runtime.Internal;
import dev.resolvent.solver.image.ImageModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * How the noise grows with the signal: the line variance = gain × (level − offset), through the
 * variances of samples grouped by their level (the photon transfer curve). A camera's read noise
 * moves the offset below its black level, which keeps that line true.
 *
 * @param dark the standard deviation at the darkest level
 * @param bright the largest standard deviation at any level
 * @param gain zero unless the noise plainly follows such a line
 */
@Internal
public record NoiseGrowth(double dark, double bright, double gain, double offset) {
  private static final int GROUPS = 16;
  private static final int FEWEST_IN_GROUP = 48;

  /** Noise whose variance grows by less than this factor is served as well by least squares. */
  private static final double LEAST_GROWTH = 3;

  /** Texture that passes for noise scatters about the line by more than this share. */
  private static final double MOST_SCATTER = 0.25;

  /** The median of the square of a standard normal number, and its mean where it is below 9. */
  private static final double MEDIAN_SQUARE = 0.4549;

  private static final double MEAN_SQUARE_BELOW_9 = 0.9733;

  private record Point(double level, double variance) {}

  /** No variance is taken to be below that of {@code least}, a standard deviation above zero. */
  public static NoiseGrowth of(ImageModel model, double least) {
    List<Point> samples = new ArrayList<>();
    double[] near = new double[9];
    for (int i : Samples.spread(model).toArray()) {
      if (Outliers.neighbourhood(model, i, 1, near)) {
        // White noise leaves the mean and this difference uncorrelated.
        double difference = Outliers.bump(near) / 1.5;
        samples.add(new Point(Arrays.stream(near).sum() / 9, difference * difference));
      }
    }
    int count = Math.min(GROUPS, samples.size() / FEWEST_IN_GROUP);
    if (count == 0) {
      return new NoiseGrowth(least, least, 0, 0);
    }
    samples.sort(Comparator.comparingDouble(Point::level));
    List<Point> curve = new ArrayList<>();
    for (int group = 0, size = samples.size(); group < count; group++) {
      curve.add(pooled(samples.subList(group * size / count, (group + 1) * size / count), least));
    }
    return fitted(curve);
  }

  private static Point pooled(List<Point> group, double least) {
    double[] squares = group.stream().mapToDouble(Point::variance).sorted().toArray();
    double most = 9 * Math.max(least * least, squares[squares.length / 2] / MEDIAN_SQUARE);
    double mean = Arrays.stream(squares).filter(square -> square <= most).average().orElse(0);
    return new Point(
        group.get(group.size() / 2).level, Math.max(least * least, mean / MEAN_SQUARE_BELOW_9));
  }

  /** Least squares in relative terms, as each variance is known to the same share. */
  private static NoiseGrowth fitted(List<Point> curve) {
    Point darkest = curve.get(0);
    double weights = 0;
    double level = 0;
    double variance = 0;
    for (Point point : curve) {
      double weight = Math.pow(darkest.variance / point.variance, 2);
      weights += weight;
      level += weight * point.level;
      variance += weight * point.variance;
    }
    level /= weights;
    variance /= weights;
    double across = 0;
    double along = 0;
    for (Point point : curve) {
      double weight = Math.pow(darkest.variance / point.variance, 2);
      across += weight * (point.level - level) * (point.variance - variance);
      along += weight * (point.level - level) * (point.level - level);
    }
    double gain = across / along;
    double offset = level - variance / gain;
    double scatter = 0;
    for (Point point : curve) {
      scatter += Math.pow(Math.log(gain * (point.level - offset) / point.variance), 2);
    }
    boolean grows =
        curve.size() >= GROUPS / 2
            && gain > 0
            && curve.get(curve.size() - 1).level - offset > LEAST_GROWTH * (darkest.level - offset)
            && Math.sqrt(scatter / curve.size()) < MOST_SCATTER;
    double largest = curve.stream().mapToDouble(Point::variance).max().orElseThrow();
    return new NoiseGrowth(
        Math.sqrt(darkest.variance), Math.sqrt(largest), grows ? gain : 0, grows ? offset : 0);
  }
}
