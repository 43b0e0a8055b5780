package dev.resolvent.location.geometry;

import dev.resolvent.linalg.Vectors;
import dev.resolvent.runtime.Internal;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;

/** Small pieces of arithmetic that the solvers share. */
@Internal
public final class Numerics {
  /** The relative error of one rounding. */
  public static final double EPSILON = 0x1p-53;

  private static final int ARCS = 32;
  private static final double[] ARCTANGENTS =
      IntStream.rangeClosed(0, ARCS).mapToDouble(k -> StrictMath.atan((double) k / ARCS)).toArray();

  private Numerics() {}

  public static double[] plus(double[] a, double factor, double[] b) {
    double[] sum = a.clone();
    Vectors.addScaled(factor, b, sum);
    return sum;
  }

  public static double[] times(double factor, double[] v) {
    double[] product = v.clone();
    Vectors.scale(factor, product);
    return product;
  }

  /** v at another length; zero stays zero. */
  public static double[] resized(double[] v, double length) {
    double norm = Vectors.norm(v);
    double[] resized = new double[v.length];
    for (int k = 0; norm > 0 && k < v.length; k++) {
      resized[k] = v[k] / norm * length;
    }
    return resized;
  }

  /** The prox of amount · ‖v‖. */
  public static double[] shrunk(double[] v, double amount) {
    return resized(v, Math.max(0, Vectors.norm(v) - amount));
  }

  /** The power of two that brings a length near 1. Scaling by it rounds nothing. */
  public static double scaleFor(double length) {
    return Math.scalb(1.0, Math.min(1000, -Math.getExponent(length)));
  }

  /** Where, between 0 and the end, a test that holds near 0 stops holding. */
  public static double bisect(double end, DoublePredicate holds) {
    double inside = 0;
    double outside = end;
    for (int i = 0; i < 110 && Math.abs(outside - inside) > 1e-15 * Math.abs(outside); i++) {
      double middle = (inside + outside) / 2;
      if (holds.test(middle)) {
        inside = middle;
      } else {
        outside = middle;
      }
    }
    return inside;
  }

  /** The angle in [0, π] with this sine and cosine, several times faster than Math.atan2. */
  public static double angle(double sine, double cosine) {
    // tan(θ/2) lies in [0, 1]. Less the nearest tabled angle, five terms of the series suffice.
    double tangent = sine / (1 + Math.abs(cosine));
    int k = (int) (tangent * ARCS + 0.5);
    double tabled = (double) k / ARCS;
    double u = (tangent - tabled) / (1 + tangent * tabled);
    double uu = u * u;
    double rest = u + u * uu * (-1.0 / 3 + uu * (1.0 / 5 + uu * (-1.0 / 7 + uu * (1.0 / 9))));
    double acute = 2 * (ARCTANGENTS[k] + rest);
    return cosine < 0 ? Math.PI - acute : acute;
  }

  /** A compensated sum, whose error does not grow with the number of terms. */
  public static final class Sum {
    private double sum;
    private double lost;

    /** Adds a term and returns the sum so far. */
    public double add(double term) {
      double corrected = term - lost;
      double next = sum + corrected;
      lost = (next - sum) - corrected;
      sum = next;
      return sum;
    }

    public double value() {
      return sum;
    }
  }
}
