package dev.resolvent.location.plan;

import java.util.Arrays;

/**
 * Maximises a {@link SiteRelaxation} by the volume algorithm (Barahona and Anbil, 2000): steps from
 * the best offers so far, along a running mean of subgradients. It stops when the bound is high
 * enough, when the step has shrunk to nothing, or when its steps or effort are used up.
 */
final class VolumeAscent {
  /** The step's factor at the start, at its largest, and where it is given up. */
  private static final double FIRST_STEP = 0.1;

  private static final double LONGEST_STEP = 2;
  private static final double SHORTEST_STEP = 2e-4;

  /** The running mean of each site's being chosen: about its value in the linear program. */
  final double[] openness;

  /** The running mean of how far each point is from being served once. */
  final double[] unrest;

  private final SiteRelaxation relaxation;
  private final double[] direction;
  private double[] best;
  private double bound;
  private boolean solved;

  VolumeAscent(SiteRelaxation relaxation, double[] start, Allowance effort) {
    this.relaxation = relaxation;
    best = new double[start.length];
    Arrays.setAll(best, i -> Math.min(start[i], relaxation.mostOffer(i)));
    bound = relaxation.at(best, effort);
    direction = new double[start.length];
    unrest = new double[start.length];
    openness = new double[relaxation.chosen.length];
    blend(1);
  }

  double bound() {
    return bound;
  }

  double[] offers() {
    return best;
  }

  /** Whether the relaxation's last solution serves each point once, and so is a plan. */
  boolean isSolved() {
    return solved;
  }

  /**
   * @param target about the best plan's cost, which sets the length of the steps
   * @param enough the bound at which to stop
   * @param patience the steps without gain after which they are shortened
   * @param weight the most that a new subgradient counts in the mean
   */
  void run(double target, double enough, int steps, int patience, double weight, Allowance effort) {
    double factor = FIRST_STEP;
    double most = weight;
    double[] next = new double[best.length];
    double[] scales = new double[best.length];
    for (int step = 0, failures = 0; step < steps && bound < enough && !solved; step++) {
      if (factor < SHORTEST_STEP || !effort.isLeft()) {
        return;
      }
      // Offers differ as weights do, by orders of magnitude, so each moves in proportion to itself.
      double mean = Arrays.stream(best).sum() / best.length;
      double norm = 0;
      for (int i = 0; i < best.length; i++) {
        boolean held = direction[i] > 0 && best[i] >= relaxation.mostOffer(i);
        scales[i] = held ? 0 : mean > 0 ? best[i] + 0.1 * mean : 1;
        norm += scales[i] * direction[i] * direction[i];
      }
      double length = norm > 0 ? factor * (target - bound) / norm : 0;
      for (int i = 0; i < best.length; i++) {
        double offer = best[i] + length * scales[i] * direction[i];
        next[i] = Math.max(0, Math.min(offer, relaxation.mostOffer(i)));
      }
      double value = relaxation.at(next, effort);
      double across = 0;
      double square = 0;
      for (int i = 0; i < best.length; i++) {
        across += scales[i] * direction[i] * relaxation.unserved[i];
        square += scales[i] * relaxation.unserved[i] * relaxation.unserved[i];
      }
      // The mix of old direction and new subgradient that is shortest.
      double shortest = (norm - across) / (norm - 2 * across + square);
      blend(shortest > most / 10 ? Math.min(most, shortest) : most / 10);
      if (value > bound) {
        bound = value;
        best = next.clone();
        factor = across >= 0 ? Math.min(LONGEST_STEP, 1.1 * factor) : factor;
        failures = 0;
      } else if (++failures >= patience) {
        factor *= 0.66;
        most = Math.max(weight / 10, 0.85 * most);
        failures = 0;
      }
    }
  }

  private void blend(double share) {
    solved = true;
    for (int i = 0; i < direction.length; i++) {
      double unserved = relaxation.unserved[i];
      solved &= unserved == 0;
      direction[i] += share * (unserved - direction[i]);
      unrest[i] += share * (Math.abs(unserved) - unrest[i]);
    }
    for (int j = 0; j < openness.length; j++) {
      openness[j] += share * ((relaxation.chosen[j] ? 1 : 0) - openness[j]);
    }
  }
}
