package dev.resolvent.operator;

import static dev.resolvent.input.Field.optional;
import static dev.resolvent.input.Field.required;

import dev.resolvent.input.Input;
import dev.resolvent.input.Schema;
import dev.resolvent.input.Variant;
import dev.resolvent.operator.support.Lazy;
import dev.resolvent.operator.support.NormBound;
import dev.resolvent.operator.support.Shapes;
import dev.resolvent.runtime.Stop;
import java.util.Arrays;
import java.util.List;

/**
 * Parallel-beam projections of a picture, by Joseph's method (1982): a ray takes one step for each
 * row or column that it crosses, and there interpolates between two pixels. With x to the right and
 * y up from the picture's middle, the ray of angle θ and offset t is x cos θ + y sin θ = t.
 */
final class Radon implements LinearOperator {
  static final Variant<int[], LinearOperator> VARIANT =
      new Variant<>(
          "radon",
          "Line integrals of a picture along parallel rays: a row for each angle, and a column for"
              + " each detector.",
          List.of(
              required(
                  "angles", Schema.NUMBERS, "In degrees. At 0, the rays run down the columns."),
              optional(
                  "detectors",
                  Schema.INTEGER,
                  "How many, a pixel apart and centred. By default, they span the diagonal.")),
          "{\"type\": \"radon\", \"angles\": [0, 30, 60, 90, 120, 150]}",
          Radon::read);

  private final int rows;
  private final int columns;
  private final double[] angles;
  private final int detectors;
  private final Lazy<Double> norm = new Lazy<>(this::findNorm);

  private Radon(int rows, int columns, double[] angles, int detectors) {
    this.rows = rows;
    this.columns = columns;
    this.angles = angles;
    this.detectors = detectors;
  }

  private static Radon read(Input input, int[] shape) {
    if (shape.length != 2) {
      throw input.invalid(
          "is given the shape %s. Give it a picture of two axes."
              .formatted(Arrays.toString(shape)));
    }
    double[] angles = input.get("angles").numbers();
    if (angles.length == 0) {
      throw input.get("angles").invalid("is empty. Give at least one.");
    }
    double diagonal = Math.ceil(Math.hypot(shape[0], shape[1]));
    int detectors = input.get("detectors").or(diagonal).integer(1, Integer.MAX_VALUE);
    Shapes.requireFits(input, (long) angles.length * detectors);
    return new Radon(shape[0], shape[1], angles, detectors);
  }

  @Override
  public int inputSize() {
    return rows * columns;
  }

  @Override
  public int outputSize() {
    return angles.length * detectors;
  }

  @Override
  public int[] outputShape() {
    return new int[] {angles.length, detectors};
  }

  @Override
  public void apply(double[] x, double[] out) {
    Arrays.fill(out, 0);
    forEachEntry((ray, pixel, weight) -> out[ray] += weight * x[pixel]);
  }

  @Override
  public void adjoint(double[] y, double[] out) {
    Arrays.fill(out, 0);
    forEachEntry((ray, pixel, weight) -> out[pixel] += weight * y[ray]);
  }

  @Override
  public double normBound() {
    return norm.get();
  }

  /** Schur's bound: a ray's weights add up to at most its length, and a pixel's to √2 an angle. */
  private double findNorm() {
    return NormBound.below(Math.sqrt(2.0 * Math.max(rows, columns) * angles.length), this);
  }

  @Override
  public long entryCount() {
    return Shapes.listable(2L * Math.max(rows, columns) * outputSize(), inputSize());
  }

  @Override
  public void forEachEntry(EntryVisitor visitor) {
    for (int a = 0; a < angles.length; a++) {
      if ((double) inputSize() * angles.length > 1e8) {
        Stop.check();
      }
      double cos = Math.cos(Math.toRadians(angles[a] % 360));
      double sin = Math.sin(Math.toRadians(angles[a] % 360));
      boolean steep = Math.abs(cos) >= Math.abs(sin);
      int steps = steep ? rows : columns;
      int width = steep ? columns : rows;
      int along = steep ? columns : 1;
      int across = steep ? 1 : columns;
      double slope = steep ? sin / cos : cos / sin;
      double spacing = steep ? 1 / cos : -1 / sin;
      double length = Math.abs(spacing);
      for (int step = 0; step < steps; step++) {
        double middle = (width - 1) / 2.0 + (step - (steps - 1) / 2.0) * slope;
        for (int d = 0; d < detectors; d++) {
          double place = middle + (d - (detectors - 1) / 2.0) * spacing;
          int low = (int) Math.floor(place);
          double share = place - low;
          // A share that is the rounding of a right angle would mislead a scaling of the rows.
          if (low >= 0 && low < width && share < 1 - 1e-12) {
            visitor.visit(a * detectors + d, step * along + low * across, length * (1 - share));
          }
          if (low >= -1 && low < width - 1 && share > 1e-12) {
            visitor.visit(a * detectors + d, step * along + (low + 1) * across, length * share);
          }
        }
      }
    }
  }
}
