package dev.resolvent.solver.named;

import dev.resolvent.linalg.Vectors;
import dev.resolvent.runtime.Internal;
import java.util.Arrays;

/** Points of a product space, held as one array for each factor. */
@Internal
public final class Blocks {
  private Blocks() {}

  public static double[][] copyOf(double[][] blocks) {
    return Arrays.stream(blocks).map(double[]::clone).toArray(double[][]::new);
  }

  /** out = (1/k) Σ blocksᵢ. */
  public static void mean(double[][] blocks, double[] out) {
    Arrays.fill(out, 0);
    for (double[] block : blocks) {
      Vectors.addScaled(1, block, out);
    }
    Vectors.scale(1.0 / blocks.length, out);
  }

  /** The same arrays in one list, as an algorithm's state. */
  public static double[][] join(double[][] blocks, double[]... more) {
    double[][] all = Arrays.copyOf(blocks, blocks.length + more.length);
    System.arraycopy(more, 0, all, blocks.length, more.length);
    return all;
  }
}
