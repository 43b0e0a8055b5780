package dev.resolvent.format.array;

import dev.resolvent.runtime.Internal;
import java.util.function.Consumer;

/**
 * A sparse matrix in a file, whose sizes are known and whose entries are decoded when asked for.
 *
 * @param entries the most that it lists
 * @param workBytes what decoding holds besides the entries
 */
@Internal
public record SparseFile(
    int rows, int columns, int entries, long workBytes, Consumer<Entries> decoder) {
  /** Triplets, in the arrays that a request has for them. Those never added are zeros at (0, 0). */
  public static final class Entries {
    public final double[] row;
    public final double[] column;
    public final double[] value;
    private int count;

    private Entries(int capacity) {
      row = new double[capacity];
      column = new double[capacity];
      value = new double[capacity];
    }

    void add(double i, double j, double entry) {
      row[count] = i;
      column[count] = j;
      value[count++] = entry;
    }
  }

  public Entries read() {
    Entries read = new Entries(entries);
    decoder.accept(read);
    return read;
  }
}
