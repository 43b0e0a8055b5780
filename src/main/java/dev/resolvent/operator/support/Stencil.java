package dev.resolvent.operator.support;

import dev.resolvent.linalg.Vectors;
import dev.resolvent.operator.LinearOperator;
import dev.resolvent.runtime.Internal;
import dev.resolvent.runtime.Stop;
import java.util.Arrays;
import org.ojalgo.array.operation.AXPY;

/** Convolves each plane of an array with a kernel directly, a row at a time. */
@Internal
public final class Stencil {
  private final double[][] kernel;
  private final int height;
  private final int width;
  private final boolean periodic;

  /** The column of x at each place of {@link #line}. */
  private final int[] columnAt;

  /** A row of x with its margins. */
  private final double[] line;

  private final double[] row;
  private final double[] shifted;

  public Stencil(double[][] kernel, int height, int width, boolean periodic) {
    this.kernel = kernel;
    this.height = height;
    this.width = width;
    this.periodic = periodic;
    int taps = kernel[0].length;
    columnAt = new int[width + taps - 1];
    Arrays.setAll(columnAt, place -> fold(place - (taps - 1 - taps / 2), width));
    line = new double[columnAt.length];
    row = new double[width];
    shifted = new double[width];
  }

  /** The index inside an axis of this length that one past its ends stands for. */
  public int fold(int index, int length) {
    if (periodic) {
      return Math.floorMod(index, length);
    }
    long place = Math.floorMod(index, 2L * length);
    return (int) (place < length ? place : 2L * length - 1 - place);
  }

  /** Where the row of x starts that kernel row a meets in the output row that begins at start. */
  private int source(int start, int a) {
    int i = start / width % height;
    return start + (fold(i - a + kernel.length / 2, height) - i) * width;
  }

  public void apply(double[] x, double[] out) {
    int taps = kernel[0].length;
    int left = taps - 1 - taps / 2;
    for (int start = 0; start < x.length; start += width) {
      checkIfLong(x.length);
      Arrays.fill(row, 0);
      for (int a = 0; a < kernel.length; a++) {
        int from = source(start, a);
        System.arraycopy(x, from, line, left, width);
        for (int margin = 0; margin < taps - 1; margin++) {
          int place = margin < left ? margin : margin + width;
          line[place] = x[from + columnAt[place]];
        }
        for (int b = 0; b < taps; b++) {
          if (kernel[a][b] != 0) {
            // A copy lines the arrays up, which lets the sum run in vector registers.
            System.arraycopy(line, taps - 1 - b, shifted, 0, width);
            Vectors.addScaled(kernel[a][b], shifted, row);
          }
        }
      }
      System.arraycopy(row, 0, out, start, width);
    }
  }

  public void adjoint(double[] y, double[] out) {
    int taps = kernel[0].length;
    int left = taps - 1 - taps / 2;
    Arrays.fill(out, 0);
    for (int start = 0; start < y.length; start += width) {
      checkIfLong(y.length);
      System.arraycopy(y, start, row, 0, width);
      for (int a = 0; a < kernel.length; a++) {
        Arrays.fill(line, 0);
        for (int b = 0; b < taps; b++) {
          addRow(kernel[a][b], row, line, taps - 1 - b);
        }
        int to = source(start, a);
        for (int margin = 0; margin < taps - 1; margin++) {
          int place = margin < left ? margin : margin + width;
          out[to + columnAt[place]] += line[place];
        }
        System.arraycopy(line, left, line, 0, width);
        addRow(1, line, out, to);
      }
    }
  }

  /** Only a product that takes a good part of a second is stopped halfway. */
  public void checkIfLong(double entries) {
    if (entries * kernel.length * kernel[0].length > 5e8) {
      Stop.check();
    }
  }

  private void addRow(double factor, double[] from, double[] to, int offset) {
    if (factor != 0) {
      AXPY.invoke(to, offset, factor, from, 0, 0, width);
    }
  }

  public void forEachEntry(int size, LinearOperator.EntryVisitor visitor) {
    int taps = kernel[0].length;
    for (int start = 0; start < size; start += width) {
      for (int a = 0; a < kernel.length; a++) {
        int from = source(start, a);
        for (int b = 0; b < taps; b++) {
          for (int j = 0; j < width && kernel[a][b] != 0; j++) {
            visitor.visit(start + j, from + columnAt[j + taps - 1 - b], kernel[a][b]);
          }
        }
      }
    }
  }
}
