package dev.resolvent.solver.image;

import dev.resolvent.transform.Precision;
import dev.resolvent.transform.Reals;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** All that is set up once for a model and serves any weights: its grid, and the blur on it. */
final class ModelSetup {
  /**
   * With more samples than this, the proof takes one channel at a time, which is a little slower.
   */
  static final int MOST_AT_ONCE = 1 << 24;

  final Grid grid;
  final MirrorGroups ties;
  final BlurSpectrum spectrum;
  final Misfit misfit;

  /** Planes of doubles that anyone may use between two steps: one, or one for each channel. */
  final Reals[] scratch;

  /** Whether A is the identity. */
  final boolean sharp;

  /** What is added to A x. Squares have none, as it is taken from b instead. */
  final double background;

  /** The mean and the standard deviation of the observed samples, and the mean of their weights. */
  final double mean;

  final double deviation;
  final double meanWeight;

  /** The share of the samples that are counts of zero. */
  final double darkShare;

  /** Whether any of the scene was not observed. */
  final boolean hasUnknowns;

  /** About the misfit of a flat image: what an optimum of zero is judged against. */
  final double scale;

  /**
   * A power of two near the size of x. ADMM counts in it, so that floats suit data in any units.
   */
  final double unit;

  /** The same for the duals and the regularisers' weights. */
  final double dualUnit;

  private final ImageModel model;
  private final boolean[] allKnown;
  private final Map<Integer, Differences> differences = new HashMap<>();

  /** It keeps the earlier unit if that is near enough, so that a state can be carried over. */
  ModelSetup(ImageModel model, @Nullable ModelSetup earlier) {
    this.model = model;
    sharp = model.blur().isIdentity();
    misfit = Misfit.of(model);
    background = misfit == Misfit.POISSON ? model.background() : 0;
    grid = new Grid(model);
    ties = new MirrorGroups(grid);
    scratch =
        grid.planes(model.observed().length > MOST_AT_ONCE ? 1 : grid.channels, Precision.DOUBLE);
    spectrum = new BlurSpectrum(grid, model, scratch[0]);
    allKnown = new boolean[model.cols()];
    Arrays.fill(allKnown, true);
    double[] sums = moments(0);
    double count = Math.max(1, sums[0]);
    double total = sums[1] > 0 ? sums[1] : 1;
    mean = sums[2] / total;
    meanWeight = total / count;
    hasUnknowns = sums[0] < model.size();
    darkShare = misfit == Misfit.POISSON ? sums[4] / count : 0;
    double variance = moments(mean)[3] / total;
    deviation = Math.sqrt(variance);
    // A flat image still has the size of its rounding errors.
    double typical = misfit == Misfit.POISSON ? mean : variance + 1e-9 * mean * mean;
    scale = total * (typical > 0 ? typical : 1);
    double nearest = Math.max(model.lower(), Math.min(model.upper(), mean));
    double size = Math.max(Math.abs(mean) + deviation, Math.abs(nearest));
    double own = size > Double.MIN_NORMAL ? Math.scalb(1.0, Math.getExponent(size)) : 1;
    unit = earlier != null && Math.abs(Math.log(earlier.unit / own)) < 3 ? earlier.unit : own;
    dualUnit = misfit == Misfit.POISSON ? 1 : unit;
  }

  /** The known samples' count; the sums of w (b − centre)ⁿ for n = 0, 1 and 2; then the zeros. */
  private double[] moments(double centre) {
    return grid.sumRows(
        5,
        (from, to, sums) -> {
          double[] b = new double[grid.count];
          double[] w = new double[grid.count];
          for (int row = from; row < to; row++) {
            for (int channel = 0; channel < grid.channels; channel++) {
              observations(channel, row, 1, Reals.of(b), Reals.of(w));
              addMoments(b, w, centre, sums);
            }
          }
        });
  }

  private static void addMoments(double[] b, double[] w, double centre, double[] sums) {
    int count = 0;
    int zeros = 0;
    double total = 0;
    double first = 0;
    double second = 0;
    for (int j = 0; j < b.length; j++) {
      double distance = b[j] - centre;
      count += w[j] > 0 ? 1 : 0;
      zeros += w[j] > 0 && b[j] == 0 ? 1 : 0;
      total += w[j];
      first += w[j] * distance;
      second += w[j] * distance * distance;
    }
    sums[0] += count;
    sums[1] += total;
    sums[2] += first;
    sums[3] += second;
    sums[4] += zeros;
  }

  /** The gradient (order 1) or the Hessian (2). */
  Differences differences(int order, Precision precision) {
    return differences.computeIfAbsent(
        precision == Precision.SINGLE ? -order : order,
        key -> new Differences(grid, model.spacing(), order, precision));
  }

  /**
   * Lays a channel of x times a factor on a plane, with its mirror images. Free places repeat it.
   */
  void embed(double[] x, int channel, double factor, Reals plane) {
    int width = grid.cols.scene();
    Reals source = Reals.of(x);
    grid.forRows(
        row -> {
          int nearest = row;
          for (int axis = 0; grid.sceneRow[nearest] < 0; axis++) {
            int beyond = grid.position(row, axis) - (grid.axes[axis].scene() - 1);
            nearest = grid.moved(nearest, axis, -Math.max(0, beyond));
          }
          int at = grid.at[row];
          source.copyTo(grid.sceneAt(channel, nearest), plane, at, width, factor);
          plane.fill(at + width, at + grid.count, plane.get(at + width - 1));
        });
    ties.spread(plane);
  }

  /**
   * For a row of the grid, writes b times a factor, and w. Both are zero where nothing was
   * observed; columns outside the frame are not written, and must be zero already.
   */
  void observations(int channel, int row, double factor, Reals b, Reals w) {
    int left = grid.cols.start();
    int width = grid.cols.frame();
    if (grid.frameRow[row] < 0) {
      b.clear();
      w.clear();
      return;
    }
    int first = grid.observedAt(channel, row);
    Reals.of(model.observed()).copyTo(first, b, left, width, factor);
    for (int j = 0; background != model.background() && j < width; j++) {
      b.set(left + j, factor * (model.observed()[first + j] - model.background()));
    }
    float[] weights = model.weights();
    if (weights == null) {
      w.fill(left, left + width, 1);
    } else {
      Reals.of(weights).copyTo(first % weights.length, w, left, width);
      for (int j = 0, from = first % weights.length; j < width; j++) {
        if (weights[from + j] == 0) {
          b.set(left + j, 0);
        }
      }
    }
    boolean[] known = model.known();
    for (int j = 0; known != null && j < width; j++) {
      int from = first % known.length;
      int run =
          known[from + j] ? Arrays.mismatch(known, from + j, from + width, allKnown, j, width) : 0;
      if (run < 0) {
        break;
      }
      j += run;
      b.set(left + j, 0);
      w.set(left + j, 0);
    }
  }
}
