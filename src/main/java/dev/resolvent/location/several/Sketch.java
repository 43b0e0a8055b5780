package dev.resolvent.location.several;

import dev.resolvent.linalg.Vectors;
import dev.resolvent.location.geometry.Allocation;
import dev.resolvent.location.geometry.Space;
import dev.resolvent.runtime.Stop;
import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.stream.IntStream;

/**
 * A smaller stand-in for a set of points. The costliest box is cut in two until there are enough,
 * and each box becomes one point at its mean. Given enough boxes, only repeats are merged.
 *
 * @param rows the points, in a {@link Space}
 */
record Sketch(double[] rows, double[] weights) {
  /** The points order[from, to), to be cut across an axis; a spread of zero is one place. */
  private record Box(int from, int to, double weight, double[] mean, int axis, double spread) {}

  int count() {
    return weights.length;
  }

  double[][] places(Space space) {
    return Allocation.split(rows, space.dimension);
  }

  /** At most this many points, whose weights add up to 1. */
  Sketch reduced(Space space, int most) {
    int[] order = IntStream.range(0, count()).toArray();
    Queue<Box> boxes = new PriorityQueue<>(Comparator.comparingDouble(box -> -box.spread()));
    boxes.add(box(space, order, 0, count()));
    double total = boxes.element().weight();
    while (boxes.size() < most && boxes.element().spread() > 0) {
      Stop.check();
      Box box = boxes.remove();
      int middle = cut(space, order, box);
      boxes.add(box(space, order, box.from(), middle));
      boxes.add(box(space, order, middle, box.to()));
    }
    Box[] sorted = boxes.stream().sorted(Comparator.comparingInt(Box::from)).toArray(Box[]::new);
    return new Sketch(
        Arrays.stream(sorted)
            .map(box -> space.placeOfMean(box.mean(), space.row(rows, order[box.from()])))
            .flatMapToDouble(Arrays::stream)
            .toArray(),
        Arrays.stream(sorted).mapToDouble(box -> box.weight() / total).toArray());
  }

  private Box box(Space space, int[] order, int from, int to) {
    int dimension = space.dimension;
    double[] first = space.row(rows, order[from]);
    double[] mean = new double[dimension];
    double weight = 0;
    for (int j = from; j < to; j++) {
      weight += weights[order[j]];
      for (int k = 0; k < dimension; k++) {
        mean[k] += weights[order[j]] * (rows[order[j] * dimension + k] - first[k]);
      }
    }
    for (int k = 0; k < dimension; k++) {
      mean[k] = first[k] + mean[k] / weight;
    }
    double[] spreads = new double[dimension];
    for (int j = from; j < to; j++) {
      for (int k = 0; k < dimension; k++) {
        spreads[k] += weights[order[j]] * Math.abs(rows[order[j] * dimension + k] - mean[k]);
      }
    }
    int axis = IntStream.range(0, dimension).reduce(0, (a, b) -> spreads[b] > spreads[a] ? b : a);
    return new Box(from, to, weight, mean, axis, Vectors.norm(spreads));
  }

  /** Puts the points below the mean first; if the mean rounds to an end, cuts off one point. */
  private int cut(Space space, int[] order, Box box) {
    int middle = partition(space, order, box, box.mean()[box.axis()]);
    if (middle == box.from()) {
      middle = partition(space, order, box, Math.nextUp(box.mean()[box.axis()]));
    }
    return Math.max(box.from() + 1, Math.min(box.to() - 1, middle));
  }

  private int partition(Space space, int[] order, Box box, double limit) {
    int middle = box.from();
    for (int j = box.from(); j < box.to(); j++) {
      int point = order[j];
      if (rows[point * space.dimension + box.axis()] < limit) {
        order[j] = order[middle];
        order[middle++] = point;
      }
    }
    return middle;
  }
}
