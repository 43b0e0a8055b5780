package dev.resolvent.operator;

import dev.resolvent.input.Input;
import dev.resolvent.operator.support.Lazy;
import dev.resolvent.operator.support.NormBound;
import dev.resolvent.operator.support.Shapes;
import dev.resolvent.operator.support.Stencil;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.DoubleStream;

/**
 * Convolution over the last three axes: slice z of K x is the sum over c of slice z − c + depth/2
 * of x, convolved with slice c of the kernel. Past its edge x is mirrored, or is periodic.
 */
final class VolumeConvolution implements LinearOperator {
  private final int[] shape;
  private final List<double[][]> kernel;
  private final boolean periodic;
  private final int depth;

  /** The entries of one slice of x. */
  private final int area;

  private final Lazy<List<Stencil>> stencils;
  private final Lazy<double[]> slice;
  private final Lazy<double[]> filtered;
  private final Lazy<Double> norm = new Lazy<>(this::findNorm);

  VolumeConvolution(Input given, int[] shape, boolean periodic) {
    int axes = shape.length;
    if (axes < 3) {
      throw given.invalid(
          "has three axes, but the operator's input has %d. Give kernel instead.".formatted(axes));
    }
    for (Input rows : given.items()) {
      rows.requireSize(given.at(0).size(), given.at(0).path());
      rows.items().get(0).requireSize(given.at(0).at(0).size(), given.at(0).at(0).path());
    }
    this.shape = shape;
    this.periodic = periodic;
    kernel = given.items().stream().map(Input::matrix).toList();
    depth = shape[axes - 3];
    area = shape[axes - 2] * shape[axes - 1];
    stencils =
        new Lazy<>(
            () ->
                kernel.stream()
                    .map(k -> new Stencil(k, shape[axes - 2], shape[axes - 1], periodic))
                    .toList());
    slice = Lazy.array(area);
    filtered = Lazy.array(area);
  }

  private interface SlicePair {
    /** Gets a slice of the kernel, and where the slices of x and of K x that it joins start. */
    void visit(Stencil stencil, int source, int target);
  }

  private void forEachPair(SlicePair pair) {
    for (int target = 0; target < inputSize(); target += area) {
      int z = target / area % depth;
      for (int c = 0; c < kernel.size(); c++) {
        Stencil stencil = stencils.get().get(c);
        stencil.checkIfLong((double) inputSize() * kernel.size());
        pair.visit(
            stencil, target + (stencil.fold(z - c + kernel.size() / 2, depth) - z) * area, target);
      }
    }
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
    Arrays.fill(out, 0);
    forEachPair((stencil, source, target) -> add(stencil::apply, x, source, out, target));
  }

  @Override
  public void adjoint(double[] y, double[] out) {
    Arrays.fill(out, 0);
    forEachPair((stencil, source, target) -> add(stencil::adjoint, y, target, out, source));
  }

  private void add(
      BiConsumer<double[], double[]> filter, double[] in, int from, double[] out, int to) {
    double[] result = filtered.get();
    System.arraycopy(in, from, slice.get(), 0, area);
    filter.accept(slice.get(), result);
    for (int i = 0; i < area; i++) {
      out[to + i] += result[i];
    }
  }

  private DoubleStream taps() {
    return kernel.stream().flatMap(Arrays::stream).flatMapToDouble(Arrays::stream);
  }

  @Override
  public double normBound() {
    return norm.get();
  }

  /** A mirror shows each sample at most twice along each axis, which is √8 in Schur's bound. */
  private double findNorm() {
    return NormBound.below((periodic ? 1 : Math.sqrt(8)) * taps().map(Math::abs).sum(), this);
  }

  @Override
  public long entryCount() {
    return Shapes.listable(taps().filter(tap -> tap != 0).count() * inputSize(), inputSize());
  }

  @Override
  public void forEachEntry(EntryVisitor visitor) {
    forEachPair(
        (stencil, source, target) ->
            stencil.forEachEntry(
                area, (i, j, value) -> visitor.visit(target + i, source + j, value)));
  }
}
