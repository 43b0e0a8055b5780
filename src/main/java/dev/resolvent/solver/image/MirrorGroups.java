package dev.resolvent.solver.image;

import dev.resolvent.runtime.Stop;
import dev.resolvent.transform.Reals;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The groups of a plane's positions that must be equal: a scene pixel, then its mirror images. */
final class MirrorGroups {
  /** A position's share of its scene pixel is its row's share times its column's. */
  final double[] rowShares;

  final double[] colShares;

  private final int[] positions;
  private final int[] starts;

  MirrorGroups(Grid grid) {
    int[][] rowGroups = groups(grid.forEachRow(row -> source(grid, row)));
    int[][] colGroups = groups(grid.cols.sources());
    rowShares = shares(rowGroups, grid.rows);
    colShares = shares(colGroups, grid.count);
    int[][] tiedCols = Arrays.stream(colGroups).filter(g -> g.length > 1).toArray(int[][]::new);
    IntStream.Builder members = IntStream.builder();
    IntStream.Builder ends = IntStream.builder().add(0);
    int count = 0;
    for (int[] rows : rowGroups) {
      Stop.check();
      for (int[] cols : rows.length > 1 ? colGroups : tiedCols) {
        for (int row : rows) {
          for (int col : cols) {
            members.add(grid.at[row] + col);
          }
        }
        count += rows.length * cols.length;
        ends.add(count);
      }
    }
    positions = members.build().toArray();
    starts = ends.build().toArray();
  }

  /** The row of the scene that a row mirrors, or −1 if it is free. */
  private static int source(Grid grid, int row) {
    int source = row;
    for (int axis = 0; axis < grid.axes.length - 1; axis++) {
      int position = grid.position(row, axis);
      int mirrored = grid.axes[axis].sources()[position];
      if (mirrored < 0) {
        return -1;
      }
      source = grid.moved(source, axis, mirrored - position);
    }
    return source;
  }

  /** For each source, all that have its value, itself first. */
  private static int[][] groups(int[] sources) {
    int[][] groups = new int[sources.length][0];
    for (int i = 0; i < sources.length; i++) {
      if (sources[i] >= 0) {
        int count = groups[sources[i]].length;
        groups[sources[i]] = Arrays.copyOf(groups[sources[i]], count + 1);
        groups[sources[i]][count] = i;
      }
    }
    return Arrays.stream(groups).filter(group -> group.length > 0).toArray(int[][]::new);
  }

  private static double[] shares(int[][] groups, int length) {
    double[] shares = new double[length];
    for (int[] group : groups) {
      for (int i : group) {
        shares[i] = 1.0 / group.length;
      }
    }
    return shares;
  }

  int size() {
    return positions.length;
  }

  /** Copies each scene pixel to its mirror images. */
  void spread(Reals plane) {
    for (int group = 0; group + 1 < starts.length; group++) {
      for (int i = starts[group] + 1; i < starts[group + 1]; i++) {
        plane.set(positions[i], plane.get(positions[starts[group]]));
      }
    }
  }

  /** The adjoint of {@link #spread}. */
  void fold(Reals plane) {
    for (int group = 0; group + 1 < starts.length; group++) {
      for (int i = starts[group] + 1; i < starts[group + 1]; i++) {
        plane.add(positions[starts[group]], plane.get(positions[i]));
      }
    }
  }

  /** Makes h + relax x equal to its mean in each group, and keeps what that takes from h. */
  void level(double relax, Reals x, Reals h, Reals taken) {
    for (int group = 0; group + 1 < starts.length; group++) {
      int from = starts[group];
      int to = starts[group + 1];
      double sum = 0;
      for (int i = from; i < to; i++) {
        taken.set(i, h.get(positions[i]) + relax * x.get(positions[i]));
        sum += taken.get(i);
      }
      double mean = sum / (to - from);
      for (int i = from; i < to; i++) {
        taken.add(i, -mean);
        h.add(positions[i], -taken.get(i));
      }
    }
  }

  /** Adds a multiple of one value for each position to a plane. */
  void add(double factor, Reals values, Reals plane) {
    for (int i = 0; i < positions.length; i++) {
      plane.add(positions[i], factor * values.get(i));
    }
  }
}
