package dev.resolvent.solver.image;

import java.util.Arrays;

/** All that is set up once for a model and serves any TV weight: its grid, and the blur on it. */
final class ModelSetup {
  final Grid grid;
  final MirrorGroups ties;
  final BlurSpectrum spectrum;
  final Misfit misfit;

  /** Planes that anyone may use between two steps. */
  final double[][] scratch;

  /** Whether A is the identity. */
  final boolean sharp;

  /** The mean and the standard deviation of the observed samples. */
  final double mean;

  final double deviation;

  /** About the misfit of a flat image: what an optimum of zero is judged against. */
  final double scale;

  private final ImageModel model;

  ModelSetup(ImageModel model) {
    this.model = model;
    double[][] kernel = model.kernel();
    sharp = kernel.length == 1 && kernel[0].length == 1 && kernel[0][0] == 1;
    misfit = Misfit.of(model);
    grid = new Grid(model);
    ties = new MirrorGroups(grid);
    scratch = grid.newPlanes();
    spectrum = new BlurSpectrum(grid, kernel, scratch[0]);
    double[] sums = moments(0);
    double count = Math.max(1, sums[0]);
    mean = sums[1] / count;
    double variance = moments(mean)[2] / count;
    deviation = Math.sqrt(variance);
    // A flat image still has the size of its rounding errors.
    double typical = misfit == Misfit.POISSON ? mean : variance + 1e-9 * mean * mean;
    scale = count * (typical > 0 ? typical : 1);
  }

  /** The sums of the observed samples' distances from a centre, to the powers 0, 1 and 2. */
  private double[] moments(double centre) {
    double[] observed = model.observed();
    boolean[] known = model.known();
    int cols = model.cols();
    return grid.sumRows(
        model.channels() * model.rows(),
        3,
        (from, to, sums) -> {
          int count = 0;
          double first = 0;
          double second = 0;
          for (int row = from; row < to; row++) {
            int maskAt = row % model.rows() * cols;
            for (int j = 0; j < cols; j++) {
              if (known == null || known[maskAt + j]) {
                double distance = observed[row * cols + j] - centre;
                count++;
                first += distance;
                second += distance * distance;
              }
            }
          }
          sums[0] = count;
          sums[1] = first;
          sums[2] = second;
        });
  }

  /**
   * Lays a channel of x on a plane, with its mirror images. Free positions repeat the last edge.
   */
  void embed(double[] x, int channel, double[] plane) {
    int width = grid.cols.scene();
    grid.forRows(
        grid.paddedRows,
        (from, to) -> {
          for (int row = from; row < to; row++) {
            int at = row * grid.stride;
            System.arraycopy(
                x, grid.sceneAt(channel, Math.min(row, grid.rows.scene() - 1)), plane, at, width);
            Arrays.fill(plane, at + width, at + grid.stride, plane[at + width - 1]);
          }
        });
    ties.spread(plane);
  }

  void blur(double[] plane) {
    if (!sharp) {
      spectrum.blur(plane);
    }
  }

  /** For a row of the grid, writes b and a one where a sample was observed, and zeros elsewhere. */
  void observations(int channel, int row, double[] b, double[] known) {
    int frameRow = row - model.top();
    int left = model.left();
    boolean inside = frameRow >= 0 && frameRow < model.rows();
    if (!inside) {
      Arrays.fill(b, 0);
      Arrays.fill(known, 0);
      return;
    }
    System.arraycopy(model.observed(), grid.observedAt(channel, frameRow), b, left, model.cols());
    Arrays.fill(known, left, left + model.cols(), 1);
    boolean[] mask = model.known();
    if (mask != null) {
      for (int j = 0; j < model.cols(); j++) {
        if (!mask[frameRow * model.cols() + j]) {
          b[left + j] = 0;
          known[left + j] = 0;
        }
      }
    }
  }
}
