package dev.resolvent.operator;

import static dev.resolvent.input.Field.optional;

import dev.resolvent.input.Input;
import dev.resolvent.input.Schema;
import dev.resolvent.input.Variant;
import dev.resolvent.linalg.Vectors;
import dev.resolvent.operator.support.Lazy;
import dev.resolvent.operator.support.Probing;
import dev.resolvent.operator.support.Shapes;
import dev.resolvent.transform.LineFft;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The unitary discrete Fourier transform, with complex arrays held as two planes. */
final class Fourier implements LinearOperator {
  static final Variant<int[], LinearOperator> VARIANT =
      new Variant<>(
          "fourier",
          "The unitary Fourier transform along every axis, frequency 0 first: a plane of real parts,"
              + " then one of imaginary parts.",
          List.of(
              optional(
                  "complex",
                  Schema.FLAG,
                  "Whether the input's first axis, of length 2, is its real and imaginary planes.")),
          "{\"type\": \"fourier\"}",
          Fourier::read);

  /** Of one plane. */
  private final int[] shape;

  private final boolean complex;
  private final Lazy<List<LineFft>> passes = new Lazy<>(this::plan);
  private final Lazy<double[]> planes;

  private Fourier(int[] shape, boolean complex) {
    this.shape = shape;
    this.complex = complex;
    planes = Lazy.array(2 * Shapes.size(shape));
  }

  private static Fourier read(Input input, int[] shape) {
    if (!input.get("complex").or(false).flag()) {
      Shapes.requireFits(input, 2L * Shapes.size(shape));
      return new Fourier(shape, false);
    }
    if (shape.length < 2 || shape[0] != 2) {
      throw input
          .get("complex")
          .invalid(
              "is true, but the input has the shape %s. Give two planes, such as [2, 64, 64]."
                  .formatted(Arrays.toString(shape)));
    }
    return new Fourier(Arrays.copyOfRange(shape, 1, shape.length), true);
  }

  private List<LineFft> plan() {
    return IntStream.range(0, shape.length)
        .filter(axis -> shape[axis] > 1)
        .mapToObj(
            axis ->
                new LineFft(
                    shape[axis], Shapes.stride(shape, axis), Shapes.size(shape) / shape[axis]))
        .toList();
  }

  @Override
  public int inputSize() {
    return complex ? outputSize() : Shapes.size(shape);
  }

  @Override
  public int outputSize() {
    return 2 * Shapes.size(shape);
  }

  @Override
  public int[] outputShape() {
    return IntStream.concat(IntStream.of(2), Arrays.stream(shape)).toArray();
  }

  @Override
  public void apply(double[] x, double[] out) {
    System.arraycopy(x, 0, out, 0, x.length);
    Arrays.fill(out, x.length, out.length, 0);
    transform(out, 0, out.length / 2);
  }

  /** Swapping real and imaginary parts before and after a transform inverts it. */
  @Override
  public void adjoint(double[] y, double[] out) {
    Vectors.copy(y, planes.get());
    transform(planes.get(), y.length / 2, 0);
    System.arraycopy(planes.get(), 0, out, 0, out.length);
  }

  private void transform(double[] v, int real, int imaginary) {
    passes.get().forEach(pass -> pass.run(v, real, imaginary));
    Vectors.scale(1 / Math.sqrt(Shapes.size(shape)), v);
  }

  @Override
  public double normBound() {
    return 1;
  }

  @Override
  public boolean isOrthonormal() {
    return complex;
  }

  @Override
  public long entryCount() {
    return Probing.entryCount(this);
  }

  @Override
  public void forEachEntry(EntryVisitor visitor) {
    Probing.forEachEntry(this, visitor);
  }
}
