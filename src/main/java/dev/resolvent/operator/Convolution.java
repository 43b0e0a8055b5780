package dev.resolvent.operator;

import static dev.resolvent.input.Field.optional;

import dev.resolvent.input.Input;
import dev.resolvent.input.Schema;
import dev.resolvent.input.Variant;
import dev.resolvent.linalg.Vectors;
import dev.resolvent.operator.support.Lazy;
import dev.resolvent.operator.support.NormBound;
import dev.resolvent.operator.support.Shapes;
import dev.resolvent.operator.support.Stencil;
import dev.resolvent.runtime.Internal;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * (K x)[i, j] = Σ k[a, b] x[i − a + rows/2, j − b + columns/2] over the last two axes. A signal is
 * one row. Past its edge x is mirrored, the edge sample repeating, or is periodic.
 */
@Internal
public final class Convolution implements LinearOperator {
  private static final List<String> BOUNDARIES = List.of("symmetric", "periodic");

  static final Variant<int[], LinearOperator> VARIANT =
      new Variant<>(
          "convolution",
          "(K x)[i, j] = sum of kernel[a, b] * x[i - a + rows/2, j - b + cols/2], with integer"
              + " division, over the last two axes. The kernel is not rescaled.",
          List.of(
              optional(
                  "kernel",
                  new Schema.ArrayOf(new Schema.NumberOr(Schema.NUMBERS)),
                  "Rows of numbers, or the numbers of one row."),
              optional(
                  "slices",
                  new Schema.ArrayOf(Schema.MATRIX),
                  "In place of kernel, one of three axes, for the input's last three."),
              optional(
                  "boundary",
                  new Schema.Choice(BOUNDARIES),
                  "symmetric (the default; the edge sample repeats) or periodic.")),
          """
          {"type": "convolution", "kernel": [[0, 0.1, 0], [0.1, 0.6, 0.1], [0, 0.1, 0]]}\
          """,
          Convolution::read);

  private final int[] shape;
  private final double[][] kernel;
  private final boolean periodic;
  private final Lazy<List<Stencil>> passes = new Lazy<>(this::plan);
  private final Lazy<double[]> between;
  private final Lazy<Double> norm = new Lazy<>(this::findNorm);

  private Convolution(int[] shape, double[][] kernel, boolean periodic) {
    this.shape = shape;
    this.kernel = kernel;
    this.periodic = periodic;
    between = Lazy.array(Shapes.size(shape));
  }

  private static LinearOperator read(Input input, int[] shape) {
    Input given = input.get("kernel");
    boolean periodic = input.get("boundary").or("symmetric").choice(BOUNDARIES).equals("periodic");
    Input slices = input.get("slices");
    if (given.isPresent() == slices.isPresent()) {
      throw given.invalid(
          given.isPresent()
              ? "is given, and so is slices. Leave one out."
              : "is missing. Add its rows, or slices for a kernel of three axes.");
    }
    if (slices.isPresent()) {
      return new VolumeConvolution(slices, shape, periodic);
    }
    boolean flat = given.size() > 0 && !given.at(0).isArray();
    double[][] kernel = flat ? new double[][] {given.numbers()} : given.matrix();
    if (shape.length == 1 && kernel.length > 1) {
      if (kernel[0].length > 1) {
        throw given.invalid(
            "has %d rows, but the operator's input has one axis. Give one row, or a shape of two."
                .formatted(kernel.length));
      }
      kernel = new double[][] {taps(kernel).toArray()};
    }
    return new Convolution(shape, kernel, periodic);
  }

  private static DoubleStream taps(double[][] kernel) {
    return Arrays.stream(kernel).flatMapToDouble(Arrays::stream);
  }

  public int[] shape() {
    return shape;
  }

  public double[][] kernel() {
    return kernel;
  }

  public boolean periodic() {
    return periodic;
  }

  private Stencil stencil(double[][] taps) {
    int height = shape.length == 1 ? 1 : shape[shape.length - 2];
    return new Stencil(taps, height, shape[shape.length - 1], periodic);
  }

  /** A kernel that is a column times a row, to rounding, takes two short passes. */
  private List<Stencil> plan() {
    double[] row = Collections.max(List.of(kernel), Comparator.comparing(Vectors::maxAbs));
    double largest = Vectors.maxAbs(row);
    if (kernel.length == 1 || row.length == 1 || largest == 0) {
      return List.of(stencil(kernel));
    }
    int pivot = 0;
    while (Math.abs(row[pivot]) < largest) {
      pivot++;
    }
    double[][] column = new double[kernel.length][1];
    for (int a = 0; a < kernel.length; a++) {
      column[a][0] = kernel[a][pivot] / row[pivot];
      for (int b = 0; b < row.length; b++) {
        if (Math.abs(kernel[a][b] - column[a][0] * row[b]) > 2e-15 * largest) {
          return List.of(stencil(kernel));
        }
      }
    }
    return List.of(stencil(column), stencil(new double[][] {row}));
  }

  @Override
  public int inputSize() {
    return Shapes.size(shape);
  }

  @Override
  public int outputSize() {
    return inputSize();
  }

  @Override
  public int[] outputShape() {
    return shape;
  }

  @Override
  public void apply(double[] x, double[] out) {
    run(Stencil::apply, x, out);
  }

  @Override
  public void adjoint(double[] y, double[] out) {
    run(Stencil::adjoint, y, out);
  }

  private interface Direction {
    void run(Stencil stencil, double[] in, double[] out);
  }

  /** The two passes act on different axes, so they commute and the adjoint keeps their order. */
  private void run(Direction direction, double[] in, double[] out) {
    List<Stencil> stencils = passes.get();
    if (stencils.size() == 1) {
      direction.run(stencils.get(0), in, out);
    } else {
      direction.run(stencils.get(0), in, between.get());
      direction.run(stencils.get(1), between.get(), out);
    }
  }

  @Override
  public double normBound() {
    return norm.get();
  }

  /**
   * Schur's bound is √(row sum × column sum) of |K|. Rows add up to Σ|k|, and so do columns unless
   * a lopsided kernel meets a mirror, which lets it reach one sample several times.
   */
  private double findNorm() {
    double sum = taps(kernel).map(Math::abs).sum();
    if (periodic || isMirrored()) {
      // A kernel of one sign reaches the bound on a constant x.
      return Math.abs(taps(kernel).sum()) == sum ? sum : NormBound.below(sum, this);
    }
    // A mirror shows each sample at most twice along each axis, which doubles the periodic bound.
    return NormBound.below(2 * sum, this);
  }

  private boolean isMirrored() {
    int rows = kernel.length;
    int columns = kernel[0].length;
    for (int a = 0; a < rows; a++) {
      for (int b = 0; b < columns; b++) {
        if (kernel[a][b] != kernel[rows - 1 - a][b] || kernel[a][b] != kernel[a][columns - 1 - b]) {
          return false;
        }
      }
    }
    return rows % 2 == 1 && columns % 2 == 1;
  }

  @Override
  public long entryCount() {
    return Shapes.listable(taps(kernel).filter(tap -> tap != 0).count() * inputSize(), inputSize());
  }

  @Override
  public void forEachEntry(EntryVisitor visitor) {
    stencil(kernel).forEachEntry(inputSize(), visitor);
  }
}
