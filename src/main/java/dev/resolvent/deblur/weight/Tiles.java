package dev.resolvent.deblur.weight;

import dev.resolvent.format.image.ImageHeader;
import dev.resolvent.format.image.Planes;
import dev.resolvent.runtime.Internal;
import dev.resolvent.runtime.Stop;
import dev.resolvent.solver.image.ImageModel;
import dev.resolvent.solver.image.ImageSolver;
import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** A few parts of a large image that stand for all of it, from its calmest to its busiest. */
@Internal
public final class Tiles {
  private static final int COUNT = 6;
  private static final int SIDE = 160;

  /** Tiles that are not much smaller than the image save less than its warm start does. */
  private static final int WORTH = 4;

  private Tiles() {}

  private record Candidate(Rectangle window, double detail) {}

  /** How many tiles, of what size. */
  private record Plan(int count, int rows, int cols) {
    static Plan of(int height, int width, int kernelRows, int kernelCols) {
      int rows = Math.min(height, Math.max(SIDE, 4 * kernelRows));
      int cols = Math.min(width, Math.max(SIDE, 4 * kernelCols));
      if (height * width < COUNT * WORTH * SIDE * SIDE) {
        return new Plan(1, height, width);
      }
      int count = height / rows * (width / cols) / WORTH;
      return new Plan(Math.max(1, Math.min(COUNT, count)), rows, cols);
    }
  }

  /** What one solver for each tile holds, with the tiles themselves and their residuals. */
  public static long mostBytes(ImageHeader image, int kernelRows, int kernelCols) {
    Plan plan = Plan.of(image.rows(), image.cols(), kernelRows, kernelCols);
    long solver =
        ImageSolver.memoryBytes(image.channels(), plan.rows, plan.cols, kernelRows, kernelCols);
    return plan.count * (solver + 2L * Double.BYTES * image.channels() * plan.rows * plan.cols);
  }

  /** The tiles, each a problem of its own; or the model itself, if it is small. */
  public static List<ImageModel> of(ImageModel model) {
    Plan plan =
        Plan.of(model.rows(), model.cols(), model.kernel().length, model.kernel()[0].length);
    int rows = plan.rows;
    int cols = plan.cols;
    if (rows == model.rows() && cols == model.cols()) {
      return List.of(model);
    }
    int down = model.rows() / rows;
    int across = model.cols() / cols;
    List<Candidate> candidates = new ArrayList<>();
    for (int i = 0; i < down * across; i++) {
      Stop.check();
      Rectangle window = new Rectangle(i % across * cols, i / across * rows, cols, rows);
      window.translate(model.cols() % cols / 2, model.rows() % rows / 2);
      double detail = detail(model, window);
      if (detail > 0) {
        candidates.add(new Candidate(window, detail));
      }
    }
    if (candidates.isEmpty()) {
      return List.of(cut(model, new Rectangle(cols, rows)));
    }
    candidates.sort(Comparator.comparingDouble(Candidate::detail));
    int taken = Math.min(plan.count, candidates.size());
    return IntStream.range(0, taken)
        .mapToObj(i -> candidates.get((int) ((i + 0.5) * candidates.size() / taken)))
        .map(candidate -> cut(model, candidate.window()))
        .toList();
  }

  /** The variance of a sample of the first channel; zero or NaN if it is blank or unknown. */
  private static double detail(ImageModel model, Rectangle window) {
    double first = Double.NaN;
    double sum = 0;
    double squares = 0;
    int count = 0;
    for (int i = window.y; i < window.y + window.height; i += 4) {
      for (int j = window.x; j < window.x + window.width; j += 4) {
        if (Samples.isKnown(model, i * model.cols() + j)) {
          double sample = model.observed()[i * model.cols() + j];
          first = count++ == 0 ? sample : first;
          sum += sample - first;
          squares += (sample - first) * (sample - first);
        }
      }
    }
    return squares / count - (sum / count) * (sum / count);
  }

  /** The scene goes on past a tile's edge, whatever lies past the image's. */
  private static ImageModel cut(ImageModel model, Rectangle window) {
    boolean[] known = new boolean[window.width * window.height];
    for (int i = 0; i < known.length; i++) {
      int pixel = (window.y + i / window.width) * model.cols() + window.x + i % window.width;
      known[i] = Samples.isKnown(model, pixel);
    }
    return new ImageModel(
        model.channels(),
        window.height,
        window.width,
        Planes.crop(model.observed(), model.rows(), model.cols(), window),
        model.kernel(),
        ImageModel.Boundary.UNKNOWN,
        model.tv(),
        model.tvWeight(),
        model.l1Weight(),
        model.known() == null ? null : known,
        model.noise());
  }
}
