package dev.resolvent.function;

import dev.resolvent.runtime.Internal;
import java.util.stream.IntStream;

/**
 * A function that couples its entries, and whose prox has a derivative J of the form Id − J =
 * diag(d) + Σ cₖ uₖ uₖ′. That is what Newton's method needs. It belongs to a {@link Unwrapped#base
 * base}: the caller applies weight and centre.
 */
@Internal
public interface Semismooth extends ConvexFunction {
  /** The entries on which each uₖ may be nonzero. The default is one uₖ on all of them. */
  default int[][] supports(int length) {
    return new int[][] {IntStream.range(0, length).toArray()};
  }

  /**
   * Overwrites d, c and u with the parts of Id − J at v; either side's at a corner. Each u[k] has
   * one number for each entry of its support. It leaves v as it is.
   */
  void proxDerivative(double step, double[] v, double[] d, double[] c, double[][] u);
}
