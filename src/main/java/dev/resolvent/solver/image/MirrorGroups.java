package dev.resolvent.solver.image;

import dev.resolvent.runtime.Stop;
import java.util.stream.IntStream;

/** The groups of a plane's positions that must be equal: a scene pixel, then its mirror images. */
final class MirrorGroups {
  private final int[] positions;
  private final int[] starts;

  MirrorGroups(Grid grid) {
    IntStream.Builder members = IntStream.builder();
    IntStream.Builder ends = IntStream.builder().add(0);
    int count = 0;
    int[][] colGroups = grid.cols.copies();
    for (int[] rows : grid.rows.copies()) {
      Stop.check();
      for (int[] cols : colGroups) {
        if (rows.length > 1 || cols.length > 1) {
          for (int row : rows) {
            for (int col : cols) {
              members.add(row * grid.stride + col);
            }
          }
          count += rows.length * cols.length;
          ends.add(count);
        }
      }
    }
    positions = members.build().toArray();
    starts = ends.build().toArray();
  }

  int size() {
    return positions.length;
  }

  /** Copies each scene pixel to its mirror images. */
  void spread(double[] plane) {
    for (int group = 0; group + 1 < starts.length; group++) {
      for (int i = starts[group] + 1; i < starts[group + 1]; i++) {
        plane[positions[i]] = plane[positions[starts[group]]];
      }
    }
  }

  /** The adjoint of {@link #spread}. */
  void fold(double[] plane) {
    for (int group = 0; group + 1 < starts.length; group++) {
      for (int i = starts[group] + 1; i < starts[group + 1]; i++) {
        plane[positions[starts[group]]] += plane[positions[i]];
      }
    }
  }

  /** Makes h + relax x equal to its mean in each group, and keeps what that takes from h. */
  void level(double relax, double[] x, double[] h, double[] taken) {
    for (int group = 0; group + 1 < starts.length; group++) {
      int from = starts[group];
      int to = starts[group + 1];
      double sum = 0;
      for (int i = from; i < to; i++) {
        taken[i] = h[positions[i]] + relax * x[positions[i]];
        sum += taken[i];
      }
      double mean = sum / (to - from);
      for (int i = from; i < to; i++) {
        taken[i] -= mean;
        h[positions[i]] -= taken[i];
      }
    }
  }

  /** Adds a multiple of one value for each position to a plane. */
  void add(double factor, double[] values, double[] plane) {
    for (int i = 0; i < positions.length; i++) {
      plane[positions[i]] += factor * values[i];
    }
  }
}
