package dev.resolvent.solver.image;

import static dev.resolvent.transform.StripLoops.CELL;

import dev.resolvent.runtime.Internal;
import dev.resolvent.runtime.Stop;
import dev.resolvent.solver.Options;
import dev.resolvent.solver.Solution;
import dev.resolvent.solver.engine.Algorithm;
import dev.resolvent.solver.engine.Driver;
import dev.resolvent.solver.engine.Judge;
import dev.resolvent.solver.engine.Monitor;
import org.jspecify.annotations.Nullable;

/**
 * Solves an {@link ImageModel} to a proven gap, with no steps to choose. One instance can be run
 * again and again with other TV weights, each run going on from the last.
 */
@Internal
public final class ImageSolver {
  private ModelSetup domain;
  private Admm admm;
  private ImageModel model;

  /** Sets up, and starts from the observed image. */
  public ImageSolver(ImageModel model) {
    this.model = model;
    domain = new ModelSetup(model);
    admm = new Admm(domain, model);

    start(null, null);
  }

  /** Starts afresh. A null x is the observed image, and null duals are zeros. */
  public void start(double @Nullable [] x0, double @Nullable [][] y0) {
    admm.start(x0, y0);
  }

  /** Changes the weight, and keeps the set-up and the state. The next run needs a new judge. */
  public void setTvWeight(double weight) {
    model = model.withTvWeight(weight);
    admm.reweigh(model);
  }

  public Algorithm algorithm() {
    return admm;
  }

  /**
   * A judge for one run of {@link #algorithm}, which times its looks by the tolerance. It answers
   * with the best point so far, in an array that the next run overwrites, and with no duals.
   */
  public Judge judge(double tolerance) {
    admm.surface();
    admm.schedule = new Schedule(admm, new GapBounds(domain, model), tolerance);
    return new AutoJudge(admm.schedule);
  }

  /** Goes on from the current state with another model whose x has the same shape. */
  public void setModel(ImageModel changed) {
    double[][] duals = duals();
    double[] x = admm.x();
    model = changed;
    domain = new ModelSetup(model);
    admm = new Admm(domain, model);
    start(x, duals);
  }

  /** Takes so many steps with no proof, and makes the last iterate, clipped, the {@link #x}. */
  public void advance(int steps) {
    admm.surface();
    admm.schedule = null;
    for (int i = 0; i < steps; i++) {
      Stop.check();
      admm.step();
    }
    new GapBounds(domain, model).copyClipped(admm, admm.x());
  }

  /** The answer so far, in an array that the next run overwrites. */
  public double[] x() {
    return admm.x();
  }

  /** A judge for any algorithm on the split (40). It answers with the last iterate, clipped. */
  public static Judge judge(ImageModel model) {
    return new IterateJudge(model);
  }

  /** Runs from the options' start if they have one, and else from the current state. */
  public Solution solve(Options options, Monitor monitor) {
    if (options.x0() != null || options.y0() != null) {
      start(options.x0(), options.y0());
    }
    return Driver.run(admm, judge(options.tolerance()), options, monitor);
  }

  /** The current duals of the split (40), which take five times the memory of x. */
  public double[][] duals() {
    return admm.duals();
  }

  /** A x, on the frame. */
  public double[] blur(double[] x) {
    double[] image = new double[model.observed().length];
    for (int channel = 0; channel < model.channels(); channel++) {
      double[] plane = domain.scratch[channel];
      domain.embed(x, channel, plane);
      domain.blur(plane);
      domain.grid.takeFrame(plane, channel, image);
    }
    return image;
  }

  /** The most that a solver holds for a model of these sizes, not counting the model's arrays. */
  public static long memoryBytes(int channels, int rows, int cols, int kernelRows, int kernelCols) {
    // Padding to a fast length adds a sixteenth at most.
    double height = (rows + kernelRows) * 17.0 / 16 + CELL;
    double width = (cols + kernelCols) * 17.0 / 16 + CELL;
    double planes = (8.0 * channels + 1) * height * width;
    double tied = Math.min(height * width, 2 * (kernelRows * width + kernelCols * height));
    double lines = (7.0 * Runtime.getRuntime().availableProcessors() + 8 * channels + 4) * CELL;
    return (long)
        (Double.BYTES * (planes + (channels + 2) * tied + lines * Math.max(height, width)));
  }

  /** As above for any number of axes, with or without the Hessian, run to this tolerance. */
  public static long memoryBytes(
      int channels, int[] shape, int[] kernel, boolean hessian, double tolerance) {
    int last = shape.length - 1;
    int rows = ImageModel.product(shape) / shape[last];
    return memoryBytes(channels, rows, shape[last], kernel[last - 1], kernel[last]);
  }

  /** Runs small problems until the JIT has compiled the hot loops; three seconds at most. */
  public static void warmUp() {
    WarmUp.run();
  }
}
