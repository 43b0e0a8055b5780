package dev.resolvent.function;

import static dev.resolvent.input.Field.required;

import dev.resolvent.function.support.Roots;
import dev.resolvent.function.support.Scalars;
import dev.resolvent.input.Input;
import dev.resolvent.input.Schema;
import dev.resolvent.input.Variant;
import dev.resolvent.linalg.Vectors;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * The (x, z) with x ≥ 0 and Π xᵢ^αᵢ ≥ ‖z‖, for exponents α that sum to 1. Projecting shortens z to
 * the length r, and makes each xᵢ the larger root of p² − xᵢ p − αᵢ r (‖z‖ − r). The r is the one
 * that puts the result on the boundary (Hien, 2015).
 */
record PowerCone(double[] exponents) implements Cone {
  static final Variant<Integer, ConvexSet> VARIANT =
      CatalogueEntries.set(
          "power-cone",
          "the product of v[i] ^ exponents[i] is at least the Euclidean norm of the other entries",
          "\"exponents\": [0.3, 0.7]",
          (input, size) -> read(input.get("exponents"), size),
          required("exponents", Schema.NUMBERS, "Above 0, with sum 1. Their entries are >= 0."));

  /** The search is for the log of r / (‖z‖ − r), which keeps both to full precision. */
  private static final double WIDEST = 256;

  /** A z this much shorter than x is rounding, and its square would underflow. */
  private static final double TINY = 1e-90;

  private static PowerCone read(Input given, int size) {
    double[] exponents = given.items().stream().mapToDouble(Input::positive).toArray();
    double sum = Vectors.sumAbs(exponents);
    if (exponents.length >= size || Math.abs(sum - 1) > 1e-6) {
      throw given.mustBe(
          "numbers that sum to 1, and fewer than the %d entries of %s"
              .formatted(size, CatalogueEntries.ARGUMENT));
    }
    Vectors.scale(1 / sum, exponents);
    return new PowerCone(exponents);
  }

  @Override
  public void project(double[] v) {
    split(v, 1);
  }

  @Override
  public void projectOnConjugateDomain(double[] y) {
    split(y, -1);
  }

  /** Keeps the part of v that is in the cone for the sign 1, and in the polar for −1. */
  private void split(double[] v, int sign) {
    double scale = Math.max(Vectors.maxAbs(v), Double.MIN_NORMAL);
    double length = Vectors.norm(Arrays.copyOfRange(v, exponents.length, v.length)) / scale;
    // How far z would stick out of the cone if this were the log of the ratio.
    DoubleUnaryOperator excess =
        logOdds -> {
          double sum = Math.log(length * share(logOdds));
          double product = length * length * share(logOdds) * share(-logOdds);
          for (int i = 0; i < exponents.length; i++) {
            sum -=
                exponents[i] * Math.log(Scalars.largerRoot(v[i] / scale, exponents[i] * product));
          }
          return sum;
        };
    double odds =
        length < TINY ? Double.POSITIVE_INFINITY : Roots.ofRising(excess, -WIDEST, WIDEST);
    // No root means that v is in the cone or in its polar.
    odds *= Math.abs(odds) < WIDEST ? 1 : Double.POSITIVE_INFINITY;
    double product = length * length * share(odds) * share(-odds);
    for (int i = 0; i < v.length; i++) {
      v[i] =
          i < exponents.length
              ? sign * scale * Scalars.largerRoot(sign * v[i] / scale, exponents[i] * product)
              : v[i] * share(sign * odds);
    }
  }

  private static double share(double odds) {
    return 1 / (1 + Math.exp(-odds));
  }

  @Override
  public boolean accepts(int length) {
    return length > exponents.length;
  }
}
