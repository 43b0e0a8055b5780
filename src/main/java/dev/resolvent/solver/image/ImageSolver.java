package dev.resolvent.solver.image;

import dev.resolvent.runtime.Internal;
import dev.resolvent.solver.Answer;
import dev.resolvent.solver.Assessment;
import dev.resolvent.solver.Options;
import dev.resolvent.solver.Solution;
import dev.resolvent.solver.engine.Algorithm;
import dev.resolvent.solver.engine.Driver;
import dev.resolvent.solver.engine.Judge;
import dev.resolvent.solver.engine.Monitor;
import dev.resolvent.solver.image.ImageModel.Boundary;
import dev.resolvent.transform.Fft;
import dev.resolvent.transform.GridLayout;
import dev.resolvent.transform.GridTransform;
import dev.resolvent.transform.Reals;
import dev.resolvent.transform.StripLoops;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Solves an {@link ImageModel} to a proven gap, with no steps to choose. One instance can be run
 * again and again with other models of the same shape, each run going on from the last.
 */
@Internal
public final class ImageSolver {
  private final ImageRun run;

  /** Reports the best point and the best bound, whenever the run has measured them. */
  private record BestSoFar(ImageRun run) implements Judge {
    @Override
    public boolean isDue(long iteration) {
      return run.isMeasured();
    }

    @Override
    public Assessment assess(Algorithm algorithm) {
      return run.assessNow();
    }

    @Override
    public Answer answer(Algorithm algorithm) {
      return new Answer(run.x(), new double[0][], run.assessment());
    }

    @Override
    public boolean keepsBest() {
      return true;
    }
  }

  /** Sets up, and starts from the observed image. */
  public ImageSolver(ImageModel model) {
    run = new ImageRun(model);
  }

  /** Starts afresh. A null x is the observed image, and null duals are zeros. */
  public void start(double @Nullable [] x0, double @Nullable [][] y0) {
    run.start(x0, y0);
  }

  /** Goes on from the current state with another model whose x has the same shape. */
  public void setModel(ImageModel changed) {
    run.setModel(changed);
  }

  public void setTvWeight(double weight) {
    run.setModel(run.model().withTvWeight(weight));
  }

  /** Takes so many steps with no proof, and makes the last iterate, clipped, the {@link #x}. */
  public void advance(int steps) {
    run.advance(steps);
  }

  /** The answer so far, in an array that the next run overwrites. */
  public double[] x() {
    return run.x();
  }

  /**
   * Runs from the options' start if they have one, and else from the current state. The solution
   * has the {@link #x} and no duals.
   */
  public Solution solve(Options options, Monitor monitor) {
    if (options.x0() != null || options.y0() != null) {
      start(options.x0(), options.y0());
    }
    return Driver.run(run, judge(options.tolerance()), options, monitor);
  }

  Algorithm algorithm() {
    return run;
  }

  /** Aims the {@link #algorithm} at a tolerance, and gives the judge for that one run. */
  Judge judge(double tolerance) {
    run.aim(tolerance);
    return new BestSoFar(run);
  }

  /** A judge for any algorithm on the split (40). It answers with the last iterate, clipped. */
  public static Judge judge(ImageModel model) {
    return new IterateJudge(model);
  }

  /** The current duals, laid out as {@link ImageModel#dualSizes} says. */
  public double[][] duals() {
    return run.duals();
  }

  /** A x, on the frame. */
  public double[] blur(double[] x) {
    ModelSetup setup = run.setup();
    double[] image = new double[run.model().observed().length];
    Reals plane = setup.scratch[0];
    for (int channel = 0; channel < setup.grid.channels; channel++) {
      setup.embed(x, channel, 1, plane);
      if (!setup.sharp) {
        setup.spectrum.blur(plane);
      }
      setup.grid.takeFrame(plane, channel, image);
    }
    return image;
  }

  static long memoryBytes(ImageModel model, double tolerance) {
    return memoryBytes(
        model.channels(),
        model.shape(),
        model.blur().shape(),
        model.boundary(),
        model.hessianWeight() > 0,
        tolerance);
  }

  /**
   * The most that a solver holds for a model of these sizes, not counting the model's arrays. A
   * kernel that is its own mirror image needs no margins with the symmetric boundary, so its shape
   * may then be given as ones.
   */
  public static long memoryBytes(
      int channels,
      int[] shape,
      int[] kernel,
      Boundary boundary,
      boolean hessian,
      double tolerance) {
    int axes = shape.length;
    int[] sizes = new int[axes];
    double frame = channels;
    double reached = channels;
    double inner = channels;
    for (int a = 0; a < axes; a++) {
      int reach = boundary == Boundary.PERIODIC ? 0 : kernel[a] - 1;
      sizes[a] =
          Math.max(shape[a], boundary == Boundary.PERIODIC ? 0 : Fft.fastLength(shape[a] + reach));
      frame *= shape[a];
      reached *= shape[a] + reach;
      inner *= Math.max(0, shape[a] - reach);
    }
    GridLayout layout = new GridLayout(sizes);
    double scene = boundary == Boundary.UNKNOWN ? reached : frame;
    double mirrored = boundary == Boundary.SYMMETRIC ? reached - inner : 0;
    boolean doubles = tolerance < ImageRun.TIGHTEST_FOR_FLOATS;
    // A small image may go from floats to doubles, and its checkpoint is a copy in doubles.
    int bytes = doubles ? 8 : scene <= ImageRun.MOST_SAVED_WHOLE ? 12 : 4;
    int components = axes + (hessian ? axes * (axes + 1) / 2 : 0);
    // x, the box and the components; then an exact fit's two planes, or a split's and its targets.
    boolean mayBeExact = boundary != Boundary.UNKNOWN;
    double planes = channels * (2.0 + components) + (mayBeExact ? 2 * channels : channels + 1);
    double proof = 8 * (frame > ModelSetup.MOST_AT_ONCE ? 1 : channels);
    double eigenvalues =
        doubles
                || (double) layout.slices() * layout.height() * layout.width()
                    > BlurSpectrum.MOST_ROUNDED
            ? 8
            : 12;
    double rows = (double) layout.slices() * layout.height();
    double tables =
        rows * (StripLoops.LANES * 32.0 * channels * (2 + components) + 32 * components);
    double threads =
        Runtime.getRuntime().availableProcessors()
            * (12.0 * GridTransform.scratch(layout)
                + 8.0 * layout.stride() * channels * (components + 8));
    double transforms = 400.0 * Arrays.stream(sizes).map(Fft::room).sum();
    return (long)
        (layout.length() * (bytes * planes + proof + eigenvalues)
            + 8 * scene
            + mirrored * (Math.min(bytes, 8) + 12.0 / channels)
            + tables
            + threads
            + transforms);
  }

  /** Runs small problems until the JIT has compiled the hot loops; eight seconds at most. */
  public static void warmUp() {
    WarmUp.run();
  }
}
