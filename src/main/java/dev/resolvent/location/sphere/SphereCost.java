package dev.resolvent.location.sphere;

import dev.resolvent.linalg.Vectors;
import dev.resolvent.location.geometry.Globe;
import dev.resolvent.location.geometry.Numerics;
import dev.resolvent.location.geometry.Points;
import dev.resolvent.runtime.Internal;
import dev.resolvent.runtime.Parallel;
import dev.resolvent.runtime.Stop;
import java.util.Arrays;
import java.util.Comparator;

/** The weighted mean f of the angles θᵢ from a unit vector to the points. */
@Internal
public final class SphereCost {
  private static final int GRAIN = 1024;
  private static final int MOST_PAIRED = 20_000;
  private static final double[] UP = {0, 0, 1};

  final Points points;
  public final Globe globe;
  private final double[] vectors;

  /**
   * f around x, in the tangent directions {@code first} and {@code second}.
   *
   * @param curvature (xx, xy, yy) of a matrix that bounds f'' from below along every great circle
   *     from x, as far as the radius; for a radius of zero, the Hessian
   * @param held the share of weight that lies on x
   * @param loose the share too near the antipode to have such a bound; it is left out of the slopes
   * @param stiffness Σ wᵢ / θᵢ, a curvature whose quadratic lies above f
   * @param stiffest the point with the largest term of that sum, or −1
   * @param rounding a bound on the rounding error of f, and of its model within the radius
   */
  public record View(
      double[] x,
      double radius,
      double[] first,
      double[] second,
      double value,
      double[] gradient,
      double[] curvature,
      double held,
      double loose,
      double stiffness,
      int stiffest,
      double rounding) {

    /** How fast f can fall on leaving x. */
    double steepness() {
      return Vectors.norm(gradient) + loose - held;
    }

    double leastCurvature() {
      double mean = (curvature[0] + curvature[2]) / 2;
      return mean - Math.hypot((curvature[0] - curvature[2]) / 2, curvature[1]);
    }

    /** Within the radius, f ≥ value − steepness · s + leastCurvature · s² / 2 at a distance s. */
    public double lowerBound() {
      double bend = leastCurvature();
      double s = bend > 0 ? Math.max(0, Math.min(radius, steepness() / bend)) : radius;
      return value + Math.min(0, s * (bend * s / 2 - steepness())) - rounding;
    }
  }

  public SphereCost(Points points) {
    this.points = points;
    globe = Globe.around(points);
    vectors = globe.vectors(points);
  }

  /**
   * A bound from the triangle inequality: serving two points costs at least their distance. Points
   * are ordered along the great circle through a view's x, and each share of weight in the first
   * half is paired with its match in the second. That is exact if they all lie on the circle, where
   * a whole arc can be optimal and no cell along it could be ruled out.
   */
  double pairedBound(View view) {
    if (view.stiffest() < 0 || points.count() > MOST_PAIRED) {
      return 0;
    }
    double[] ahead = Globe.cross(Globe.cross(view.x(), vector(view.stiffest())), view.x());
    double[] positions = new double[points.count()];
    Arrays.setAll(
        positions,
        i -> Math.copySign(Globe.angle(view.x(), vector(i)), Vectors.dot(ahead, vector(i))));
    Integer[] order = new Integer[positions.length];
    Arrays.setAll(order, i -> i);
    Arrays.sort(order, Comparator.comparingDouble(i -> positions[i]));
    double[] ends = new double[order.length];
    Numerics.Sum passed = new Numerics.Sum();
    Arrays.setAll(ends, j -> passed.add(points.weights()[order[j]] / points.total()));
    Numerics.Sum bound = new Numerics.Sum();
    double reached = 0;
    for (int a = 0, b = 0; b < order.length && reached < 0.5; ) {
      double next = Math.max(reached, Math.min(0.5, Math.min(ends[a], ends[b] - 0.5)));
      bound.add((next - reached) * Globe.angle(vector(order[a]), vector(order[b])));
      reached = next;
      if (ends[a] <= next && a < b) {
        a++;
      } else {
        b++;
      }
    }
    return bound.value() - view.rounding() - 16 * Numerics.EPSILON * order.length;
  }

  private double[] vector(int index) {
    return Arrays.copyOfRange(vectors, 3 * index, 3 * index + 3);
  }

  public View view(double[] x, double radius) {
    double[] helper = Math.abs(x[1]) < 0.7 ? new double[] {0, 1, 0} : new double[] {1, 0, 0};
    double[] first = Numerics.resized(Globe.cross(helper, x), 1);
    double[] second = Globe.cross(x, first);
    double[][] frame = {x, first, second};
    int pieces = (points.count() + GRAIN - 1) / GRAIN;
    double[] pulls = new double[pieces];
    int[] stiffest = new int[pieces];
    double[] sums =
        Parallel.sum(
            points.count(),
            GRAIN,
            10,
            (from, to, part) -> {
              stiffest[from / GRAIN] = piece(frame, radius, from, to, part);
              pulls[from / GRAIN] = part[9];
            });
    int top = 0;
    for (int piece = 1; piece < pieces; piece++) {
      top = pulls[piece] > pulls[top] ? piece : top;
    }
    double additions = Math.min(points.count(), GRAIN) + pieces + 32;
    return new View(
        x,
        radius,
        first,
        second,
        sums[0],
        Arrays.copyOfRange(sums, 1, 3),
        Arrays.copyOfRange(sums, 3, 6),
        sums[6],
        sums[7],
        sums[8],
        stiffest[top],
        Numerics.EPSILON * (4 * additions * (sums[0] + radius) + 64 * Globe.angle(x, UP)));
  }

  /**
   * Along a great circle that leaves x at an angle φ to the point, Clairaut's relation gives θ'' =
   * sin²φ sin²θ₀ cos θ / sin³θ. That falls as θ grows, so θ = θ₀ + radius bounds it.
   */
  private int piece(double[][] frame, double radius, int from, int to, double[] sums) {
    Stop.check();
    double[] x = frame[0];
    double[] first = frame[1];
    double[] second = frame[2];
    double sinRadius = Math.sin(radius);
    double cosRadius = Math.cos(radius);
    // Nearer the antipode than this, the plain slope of 1 is a tighter bound than the curvature.
    double farthest = Math.PI - 2.5 * radius - 1e-7;
    double share = 1 / points.total();
    int stiffest = -1;
    for (int i = from; i < to; i++) {
      double weight = points.weights()[i] * share;
      double a = vectors[3 * i] - x[0];
      double b = vectors[3 * i + 1] - x[1];
      double c = vectors[3 * i + 2] - x[2];
      double p = a * first[0] + b * first[1] + c * first[2];
      double q = a * second[0] + b * second[1] + c * second[2];
      double cosine = 1 + a * x[0] + b * x[1] + c * x[2];
      double sine = Math.sqrt(p * p + q * q);
      double angle = Numerics.angle(sine, cosine);
      sums[0] += weight * angle;
      if (angle < 1e-60) {
        sums[6] += weight;
      } else if (angle > farthest) {
        sums[7] += weight;
      } else {
        double outerSine = sine * cosRadius + cosine * sinRadius;
        double outerCosine = cosine * cosRadius - sine * sinRadius;
        double bend = weight * outerCosine / (outerSine * outerSine * outerSine);
        double slope = weight / sine;
        double pull = weight / angle;
        sums[1] -= slope * p;
        sums[2] -= slope * q;
        sums[3] += bend * q * q;
        sums[4] -= bend * p * q;
        sums[5] += bend * p * p;
        sums[8] += pull;
        if (pull > sums[9]) {
          sums[9] = pull;
          stiffest = i;
        }
      }
    }
    return stiffest;
  }
}
