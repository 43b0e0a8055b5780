package dev.resolvent.format.geo;

import dev.resolvent.format.table.Table.Row;
import java.util.function.DoubleSupplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Tells a row of totals or averages from a customer, by comparing it with the rows above. */
final class SummaryRows {
  private static final Pattern TOTAL =
      Pattern.compile("(?i)(grand |sub-?)?(totals?|totale|sum|summe|gesamt)\\b");
  private static final Pattern SUMMARY =
      Pattern.compile(
          "(?iu)(grand |sub-?|weighted |overall )?(totals?|totale|totaal|sum|summe|gesamt|итого|всего|"
              + "合计|合計|总计|합계|average|avg|mean|median|centroid|cent(re|er) of (gravity|mass)|mittelwert|"
              + "durchschnitt|schwerpunkt|moyenne|barycentre|promedio|m[eé]dia|среднее|平均|평균)(?!\\p{L})");

  /** A stated mean is rounded, so it may miss by this share of the points' spread. */
  private static final double NEAR = 0.005;

  private final int dimension;

  /** Of each column in use, whose last is the weight if there is one. */
  private final double[] sums;

  private final double[] weighted;
  private final double[] first;
  private final double[] spreads;
  private double subtotal;
  private long count;

  SummaryRows(int dimension, int used) {
    this.dimension = dimension;
    sums = new double[used];
    weighted = new double[used];
    first = new double[used];
    spreads = new double[used];
  }

  static boolean hasLabel(Row row) {
    return hasLabel(row, SUMMARY);
  }

  /** Whether a cell is a word such as "Average" and nothing else. */
  static boolean isCalledSummary(Row row) {
    return IntStream.range(0, row.cells().length)
        .anyMatch(j -> SUMMARY.matcher(row.text(j)).matches());
  }

  private static boolean hasLabel(Row row, Pattern label) {
    for (Object cell : row.cells()) {
      if (cell instanceof String text
          && !text.isEmpty()
          && text.charAt(0) >= 'A'
          && label.matcher(text).lookingAt()) {
        return true;
      }
    }
    return false;
  }

  void add(double[] values) {
    for (int k = 0; k < values.length; k++) {
      first[k] = count == 0 ? values[k] : first[k];
      sums[k] += values[k];
      weighted[k] += values[k] * values[values.length - 1];
      spreads[k] = Math.max(spreads[k], Math.abs(values[k] - first[k]));
    }
    subtotal += values.length == 0 ? 0 : values[values.length - 1];
    count++;
  }

  /** A customer may be called Total too, so the last column in use must be the sum above. */
  boolean isTotal(Row row, boolean inAnyLanguage, DoubleSupplier last) {
    if (count < 2 || !hasLabel(row, inAnyLanguage ? SUMMARY : TOTAL)) {
      return false;
    }
    double stated = last.getAsDouble();
    boolean total = isSum(stated, sums[sums.length - 1]) || isSum(stated, subtotal);
    subtotal = total ? 0 : subtotal;
    return total;
  }

  private static boolean isSum(double stated, double sum) {
    return Math.abs(stated - sum) <= 1e-6 * Math.abs(stated);
  }

  /** Whether a row lies at the mean of those above, and is labelled so or has all their weight. */
  boolean isAverage(Row row, double[] values) {
    if (count < 2 || dimension == 0) {
      return false;
    }
    int last = values.length - 1;
    boolean weighs = last >= dimension;
    boolean central = isAt(values, sums, count) || (weighs && isAt(values, weighted, sums[last]));
    return central
        && (hasLabel(row)
            || (weighs && count >= 5 && values[last] > 0 && isSum(values[last], sums[last])));
  }

  private boolean isAt(double[] values, double[] totals, double divisor) {
    for (int k = 0; k < dimension; k++) {
      if (!(Math.abs(values[k] - totals[k] / divisor) <= NEAR * spreads[k])) {
        return false;
      }
    }
    return true;
  }
}
