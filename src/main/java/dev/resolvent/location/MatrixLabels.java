package dev.resolvent.location;

import dev.resolvent.format.array.NumberTable;
import dev.resolvent.input.InvalidInputException;
import dev.resolvent.input.Names;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Puts a table of distances in the order of the points and the sites, where its labels are their
 * names. A pivot table sorts its rows and columns, so their places alone would mislead.
 */
final class MatrixLabels {
  private MatrixLabels() {}

  static double[][] ordered(
      double[][] rows,
      NumberTable file,
      List<String> points,
      List<String> sites,
      List<String> warnings) {
    // Finding the rows' labels reads the whole file again.
    List<String> labels = points.isEmpty() ? List.of() : file.rowLabels();
    int[] down = order(labels, points, rows.length, "row", warnings);
    int[] across = order(file.columnLabels(), sites, rows[0].length, "column", warnings);
    if (IntStream.range(0, across.length).anyMatch(j -> across[j] != j)) {
      for (double[] row : rows) {
        double[] given = row.clone();
        Arrays.setAll(row, j -> given[across[j]]);
      }
    }
    return Arrays.stream(down).mapToObj(i -> rows[i]).toArray(double[][]::new);
  }

  /** For each name, the place of its label. An empty name takes the next label that is no name. */
  private static int[] order(
      List<String> labels, List<String> names, int size, String what, List<String> warnings) {
    int[] asGiven = IntStream.range(0, size).toArray();
    if (labels.size() != size || names.size() != size) {
      return asGiven;
    }
    Set<String> known = Set.copyOf(names.stream().filter(name -> !name.isEmpty()).toList());
    int moved =
        IntStream.range(0, size)
            .filter(k -> known.contains(labels.get(k)) && !labels.get(k).equals(names.get(k)))
            .findFirst()
            .orElse(-1);
    if (moved < 0) {
      return asGiven;
    }
    Map<String, Integer> places = new HashMap<>();
    IntStream.range(0, size).forEach(k -> places.put(labels.get(k), k));
    var spare = IntStream.range(0, size).filter(k -> !known.contains(labels.get(k))).iterator();
    int[] order = new int[size];
    for (int k = 0; k < size; k++) {
      boolean unnamed = names.get(k).isEmpty() && spare.hasNext();
      order[k] = unnamed ? spare.nextInt() : places.getOrDefault(names.get(k), -1);
    }
    if (Arrays.stream(order).filter(place -> place >= 0).distinct().count() < size) {
      throw new InvalidInputException(
          PlanRequest.DISTANCES,
          "has the label %s on %s %d, which is not that name's place, and its labels are not the names once each. Correct them, or give the %ss in order with no labels."
              .formatted(Names.quote(labels.get(moved)), what, moved + 1, what));
    }
    warnings.add("The %ss of distances were put in order by their labels.".formatted(what));
    return order;
  }
}
