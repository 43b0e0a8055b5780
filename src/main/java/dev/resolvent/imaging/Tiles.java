package dev.resolvent.imaging;

import dev.resolvent.kernel.Stop;
import dev.resolvent.solver.image.ImageModel;
import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** A few parts of a large image that stand for all of it, from its calmest to its busiest. */
final class Tiles {
  private static final int COUNT = 6;
  private static final int SIDE = 160;

  /** Tiles that are not much smaller than the image save less than its warm start does. */
  private static final int WORTH = 4;

  private Tiles() {}

  private record Candidate(Rectangle window, double detail) {}

  /** The tiles, each a problem of its own; or the model itself, if it is small. */
  static List<ImageModel> of(ImageModel model) {
    int rows = Math.min(model.rows(), Math.max(SIDE, 4 * model.kernel().length));
    int cols = Math.min(model.cols(), Math.max(SIDE, 4 * model.kernel()[0].length));
    int down = model.rows() / rows;
    int across = model.cols() / cols;
    int count = Math.min(COUNT, down * across / WORTH);
    if (count < COUNT && model.rows() * model.cols() < COUNT * WORTH * SIDE * SIDE) {
      return List.of(model);
    }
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
    if (count == 0 || candidates.isEmpty()) {
      return List.of(model);
    }
    candidates.sort(Comparator.comparingDouble(Candidate::detail));
    int taken = Math.min(count, candidates.size());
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
