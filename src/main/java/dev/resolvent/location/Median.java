package dev.resolvent.location;

import dev.resolvent.kernel.Vectors;
import dev.resolvent.solver.Algorithm;
import dev.resolvent.solver.Assessment;
import dev.resolvent.solver.Judge;
import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Weiszfeld's step on all points but the nearest, whose distance is taken exactly. */
final class Median implements Algorithm, Judge {
  private final double[][] points;
  private final double[] weights;
  private final double[] x;

  Median(double[][] points, double[] weights, double @Nullable [] start) {
    this.points = points;
    this.weights = weights;
    x = start == null ? new double[points[0].length] : start.clone();
    double total = Arrays.stream(weights).sum();
    for (int i = 0; start == null && i < points.length; i++) {
      Vectors.addScaled(weights[i] / total, points[i], x);
    }
  }

  @Override
  public String name() {
    return "auto";
  }

  private double[] offset(double[] point) {
    double[] offset = new double[x.length];
    Vectors.combine(1, x, -1, point, offset);
    return offset;
  }

  @Override
  public void step() {
    double[] nearest = points[0];
    for (double[] point : points) {
      nearest = Vectors.norm(offset(point)) < Vectors.norm(offset(nearest)) ? point : nearest;
    }
    double held = 0;
    double stiffness = 0;
    double[] pull = new double[x.length];
    for (int i = 0; i < points.length; i++) {
      if (Arrays.equals(points[i], nearest)) {
        held += weights[i];
        continue;
      }
      double share = weights[i] / Vectors.norm(offset(points[i]));
      stiffness += share;
      for (int k = 0; k < x.length; k++) {
        pull[k] += share * (points[i][k] - nearest[k]);
      }
    }
    double force = Vectors.norm(pull);
    Vectors.combine(1, nearest, force <= held ? 0 : (1 - held / force) / stiffness, pull, x);
  }

  /** The optimum is in the points' hull, so it is at least f(x) − ‖subgradient‖ · farthest. */
  @Override
  public Assessment assess(Algorithm algorithm) {
    double objective = 0;
    double held = 0;
    double farthest = 0;
    double[] gradient = new double[x.length];
    for (int i = 0; i < points.length; i++) {
      double[] offset = offset(points[i]);
      double distance = Vectors.norm(offset);
      objective += weights[i] * distance;
      farthest = Math.max(farthest, weights[i] > 0 ? distance : 0);
      held += distance == 0 ? weights[i] : 0;
      Vectors.addScaled(distance == 0 ? 0 : weights[i] / distance, offset, gradient);
    }
    double bound = objective * (1 - 1e-13) - Math.max(0, Vectors.norm(gradient) - held) * farthest;
    return Assessment.ofGap(objective, Math.max(0, bound), objective)
        .withExtras(Map.of("x", x.clone()));
  }

  @Override
  public Answer answer(Algorithm algorithm) {
    return new Answer(x.clone(), duals(), assess(algorithm));
  }

  @Override
  public double[] x() {
    return x;
  }

  @Override
  public double[][] duals() {
    return new double[0][];
  }

  @Override
  public double[][] state() {
    return new double[][] {x};
  }
}
