package dev.resolvent.deblur.weight;

import dev.resolvent.runtime.Internal;
import dev.resolvent.solver.image.ImageModel;
import dev.resolvent.solver.image.ImageModel.Boundary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Parts of a picture that stand for all of it. Each is a model with its own copy of the samples.
 */
@Internal
public final class Tiles {
  /**
   * A tile spans four kernels within these sides, so that its spectrum shows the kernel's zeros.
   */
  private static final int[] FLAT_SIDES = {256, 512};

  private static final int[] DEEP_SIDES = {96, 128};

  /** All the tiles of a picture have at most so many pixels, or are one. */
  private static final int MOST_PIXELS = 1 << 20;

  private Tiles() {}

  /** Tiles of one size that cover the picture, or are spread evenly over a large one. */
  public static List<ImageModel> spread(ImageModel model) {
    int[] shape = model.shape();
    int[] sides = sides(model);
    int[] counts = new int[shape.length];
    Arrays.setAll(counts, axis -> (shape[axis] + sides[axis] * 3 / 4) / sides[axis]);
    while (Grids.size(counts) > Math.max(1, MOST_PIXELS / Grids.size(sides))) {
      int most = 0;
      for (int axis = 1; axis < counts.length; axis++) {
        most = counts[axis] > counts[most] ? axis : most;
      }
      counts[most]--;
    }
    List<ImageModel> tiles = new ArrayList<>();
    for (int tile = 0; tile < Grids.size(counts); tile++) {
      int[] middle = new int[shape.length];
      for (int axis = 0; axis < shape.length; axis++) {
        middle[axis] = (int) ((Grids.place(tile, counts, axis) + 0.5) * shape[axis] / counts[axis]);
      }
      tiles.add(around(model, middle));
    }
    return tiles;
  }

  /** The tile around a sample. */
  public static ImageModel around(ImageModel model, int sample) {
    int[] middle = new int[model.shape().length];
    Arrays.setAll(middle, axis -> Grids.place(sample, model.shape(), axis));
    return around(model, middle);
  }

  /** The scene goes on past a tile's edge, whatever lies past the picture's. */
  private static ImageModel around(ImageModel model, int[] middle) {
    int[] shape = model.shape();
    int[] sides = sides(model);
    int[][] places = new int[shape.length][];
    for (int axis = 0; axis < shape.length; axis++) {
      int first = Math.min(shape[axis] - sides[axis], middle[axis] - sides[axis] / 2);
      places[axis] = Grids.run(Math.max(0, first), sides[axis]);
    }
    ImageModel tile = cut(model, places, -1);
    return Arrays.equals(sides, shape) || shape.length > 2
        ? tile
        : tile.withBoundary(Boundary.UNKNOWN);
  }

  /**
   * The picture's edges, with their place in the frame kept: for each axis, the picture less its
   * middle along that axis. A small picture is given whole.
   */
  public static List<ImageModel> edges(ImageModel model) {
    int[] shape = model.shape();
    List<ImageModel> strips = new ArrayList<>();
    long samples = 0;
    for (int axis = 0; axis < shape.length; axis++) {
      int length = shape[axis];
      int width = Math.min(length / 2, 16 + 3 * model.blur().shape()[axis] / 2);
      samples += 2L * width * (model.observed().length / length);
      if (samples >= model.observed().length / 2 || width == 0) {
        return List.of(model.withObserved(model.observed().clone()));
      }
      int[][] places = Arrays.stream(shape).mapToObj(n -> Grids.run(0, n)).toArray(int[][]::new);
      places[axis] =
          IntStream.range(0, 2 * width).map(i -> i < width ? i : length - 2 * width + i).toArray();
      strips.add(cut(model, places, axis));
    }
    return strips;
  }

  /** So many of the tiles, those with the steepest slopes. */
  public static List<ImageModel> busiest(List<ImageModel> tiles, int count) {
    return tiles.stream()
        .sorted(Comparator.comparingDouble(tile -> -slopes(tile)))
        .limit(count)
        .toList();
  }

  private static double slopes(ImageModel tile) {
    return Arrays.stream(Grids.squaredSlopes(tile.observed(), tile.shape(), tile.spacing())).sum();
  }

  /** The green of a colour tile. */
  public static ImageModel middleChannel(ImageModel tile) {
    int size = Grids.size(tile.shape());
    int from = tile.channels() / 2 * size;
    boolean[] known = tile.known();
    return tile.withFrame(1, tile.shape(), Arrays.copyOfRange(tile.observed(), from, from + size))
        .withKnown(
            known == null || known.length == size
                ? known
                : Arrays.copyOfRange(known, from, from + size));
  }

  private static int[] sides(ImageModel model) {
    int[] shape = model.shape();
    int[] limits = shape.length > 2 ? DEEP_SIDES : FLAT_SIDES;
    int[] sides = new int[shape.length];
    for (int axis = 0; axis < shape.length; axis++) {
      int wanted = (4 * model.blur().shape()[axis] + 31) / 32 * 32;
      sides[axis] = Math.min(shape[axis], Math.max(limits[0], Math.min(limits[1], wanted)));
    }
    return sides;
  }

  /** If two halves were joined along an axis, what the kernel sees across the seam is unknown. */
  private static ImageModel cut(ImageModel model, int[][] places, int seamAxis) {
    int[] shape = Arrays.stream(places).mapToInt(along -> along.length).toArray();
    int[] indices = Grids.indices(model.channels(), model.shape(), places);
    boolean[] known = new boolean[indices.length];
    boolean all = true;
    for (int i = 0; i < known.length; i++) {
      boolean onSeam =
          seamAxis >= 0
              && Math.abs(2 * Grids.place(i, shape, seamAxis) + 1 - shape[seamAxis])
                  <= model.blur().shape()[seamAxis];
      known[i] = !onSeam && Samples.isKnown(model, indices[i]);
      all &= known[i];
    }
    return model
        .withFrame(model.channels(), shape, Grids.gather(model.observed(), indices))
        .withKnown(all ? null : known);
  }
}
