package dev.resolvent.solver.image;

import dev.resolvent.runtime.Stop;
import dev.resolvent.solver.image.loops.SpectrumLoops;
import dev.resolvent.solver.image.loops.SpectrumLoops.Eigenvalues;
import dev.resolvent.solver.image.loops.SpectrumLoops.Gains;
import dev.resolvent.solver.image.loops.SpectrumLoops.Second;
import dev.resolvent.transform.GridTransform;
import dev.resolvent.transform.GridTransform.Block;
import dev.resolvent.transform.Precision;
import dev.resolvent.transform.Reals;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** The blur on a {@link Grid}, and exact solves with it, in place and in one precision. */
final class BlurSpectrum {
  /**
   * A larger grid keeps the kernel's eigenvalues as doubles only, and rounds them block by block.
   */
  static final int MOST_ROUNDED = 1 << 23;

  private static final Gains ADJOINT = new Gains(0, 1, 0, 0, 0, 1);
  private static final Second BLUR = new Second(1, 0, 0);

  private final Grid grid;
  private final double[] spacing;
  private final SpectrumLoops loops;
  private final GridTransform transform;
  private final Precision precision;
  private final Reals kernel;
  private final boolean roundsBlocks;

  /** The eigenvalues of each axis's part of the Laplacian. */
  private final double[][] laplacian;

  private final Reals laplacianAlong;

  /** In double precision. It works out the kernel's eigenvalues, using this plane as scratch. */
  BlurSpectrum(Grid grid, ImageModel model, Reals scratch) {
    this(grid, model.spacing(), Precision.DOUBLE, null);
    scratch.clear();
    addResponse(model.blur(), 0, 0, 0, scratch);
    eigenvaluesOf(scratch);
  }

  private BlurSpectrum(Grid grid, double[] spacing, Precision precision, @Nullable Reals exact) {
    this.grid = grid;
    this.spacing = spacing;
    this.precision = precision;
    loops = SpectrumLoops.create(precision);
    transform = new GridTransform(grid.layout, grid.cosine, precision);
    roundsBlocks = exact != null && exact.length() > MOST_ROUNDED;
    kernel =
        exact == null
            ? precision.zeros(transform.coefficients())
            : roundsBlocks ? exact : precision.round(exact.doubles());
    laplacian = new double[spacing.length][];
    Arrays.setAll(
        laplacian, a -> atFrequencies(a, w -> Math.pow(2 * Math.sin(w / 2) / spacing[a], 2)));
    laplacianAlong = precision.round(laplacian[transform.lastAxis()]);
  }

  /** The same blur for planes of another precision. */
  BlurSpectrum in(Precision other) {
    return other == precision ? this : new BlurSpectrum(grid, spacing, other, kernel);
  }

  private double[] atFrequencies(int axis, DoubleUnaryOperator function) {
    return Arrays.stream(transform.frequencies(axis)).map(function).toArray();
  }

  /** Adds the blurred corner pixel to a plane, for the taps that begin so along the axes before. */
  private void addResponse(BlurKernel blur, int axis, int tap, int position, Reals plane) {
    int taps = blur.shape()[axis];
    int size = grid.axes[axis].size();
    // On the cosine grid the pixel has a mirror image at −1, and the period is twice the size.
    int images = grid.cosine ? 2 : 1;
    Stop.check();
    for (int t = 0; t < taps; t++) {
      for (int image = 0; image < images; image++) {
        int reached = Math.floorMod(t - taps / 2 - image, images * size);
        if (reached < size && axis == grid.axes.length - 1) {
          plane.add(grid.at[position] + reached, blur.taps()[tap * taps + t]);
        } else if (reached < size) {
          addResponse(blur, axis + 1, tap * taps + t, position * size + reached, plane);
        }
      }
    }
  }

  /** The transform of the blurred corner pixel, over that of the pixel itself. */
  private void eigenvaluesOf(Reals response) {
    double[][] gains = new double[spacing.length][];
    Arrays.setAll(gains, a -> atFrequencies(a, w -> grid.cosine ? 1 / Math.cos(w / 2) : 1));
    double[] along = gains[transform.lastAxis()];
    transform.apply(
        List.of(response),
        block -> {
          block.combine(gains, (a, b) -> a * b);
          int width = block.width();
          for (int k = 0, i = 0, at = block.at(); k < along.length; k++) {
            for (int l = 0; l < width; l++, i++) {
              kernel.set(at + i, block.first.get(i) * block.lanes.get(l) * along[k]);
            }
          }
        },
        List.of(),
        null);
  }

  /** The transform of a plane, which is spoilt. */
  Reals of(Reals plane) {
    Reals all = precision.zeros(transform.coefficients());
    transform.apply(
        List.of(plane),
        block -> block.first.copyTo(0, all, block.at(), block.length()),
        List.of(),
        null);
    return all;
  }

  /** Replaces a plane by A times it. */
  void blur(Reals plane) {
    List<Reals> planes = List.of(plane);
    transform.apply(planes, b -> solve(ADJOINT, BLUR, b, b.first, 0, b.first), planes, null);
  }

  /** Replaces a plane by A* times it. */
  void blurAdjoint(Reals plane) {
    List<Reals> planes = List.of(plane);
    transform.apply(planes, b -> solve(ADJOINT, BLUR, b, b.first, 0, b.second), planes, null);
  }

  /**
   * Replaces r by the system's solution, for a u that is given by {@link #of its transform}.
   *
   * @param out where to write the second result, if it is wanted
   */
  void solve(Gains gains, Second second, Reals r, Reals transformOfU, @Nullable Reals out) {
    transform.apply(
        List.of(r),
        block -> solve(gains, second, block, transformOfU, block.at(), block.second),
        out == null ? List.of(r) : List.of(r, out),
        null);
  }

  /** Replaces r by the system's solution, and adds the second result to a sum. It spoils u. */
  void solveAndAdd(Gains gains, Second second, Reals r, Reals u, Reals sum) {
    List<Reals> planes = List.of(r, u);
    transform.apply(planes, b -> solve(gains, second, b, b.second, 0, b.second), planes, sum);
  }

  private void solve(Gains gains, Second second, Block block, Reals u, int uAt, Reals out) {
    block.combine(laplacian, Double::sum);
    if (roundsBlocks) {
      kernel.copyTo(block.at(), block.spare, 0, block.length());
    }
    Eigenvalues eigenvalues =
        new Eigenvalues(
            roundsBlocks ? block.spare : kernel,
            roundsBlocks ? 0 : block.at(),
            block.lanes,
            laplacianAlong,
            block.width(),
            block.length());
    if (grid.cosine) {
      loops.solveReal(gains, second, eigenvalues, block.first, u, uAt, out);
    } else {
      loops.solveComplex(gains, second, eigenvalues, block.first, u, uAt, out);
    }
  }
}
