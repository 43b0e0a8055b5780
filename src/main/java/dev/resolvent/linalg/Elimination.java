package dev.resolvent.linalg;

import dev.resolvent.runtime.Internal;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An order in which a symmetric matrix, with any diagonal added, factors as L D L′. */
@Internal
public record Elimination(SymmetricMatrix matrix, int[][] graph, int[] order) {
  /** A factorisation that a run may repeat for each new step must stay under a second. */
  public static final double PROMPT_FLOPS = 6e8;

  /** The order, or null if the factors would cost more than this, or dwarf the matrix. */
  public static @Nullable Elimination plan(SymmetricMatrix matrix, double mostFlops) {
    int[][] graph =
        IntStream.range(0, matrix.size()).mapToObj(matrix::neighbours).toArray(int[][]::new);
    Ordering ordering = Ordering.of(graph, mostFlops);
    return ordering == null || ordering.factorEntries() > 5e5 + 10.0 * matrix.entryCount()
        ? null
        : new Elimination(matrix, graph, ordering.order());
  }

  /**
   * The factors of scale × matrix + diag(shift), or null unless every pivot has the sign of its
   * diagonal entry and is clear of rounding. With a positive diagonal, that shows the sum to be
   * definite.
   */
  public @Nullable SparseLdl factor(double scale, IntToDoubleFunction shift) {
    double[] diagonal = new double[order.length];
    Arrays.setAll(diagonal, i -> scale * matrix.diagonal()[i] + shift.applyAsDouble(i));
    double[][] values = new double[order.length][];
    Arrays.setAll(values, i -> new double[graph[i].length]);
    int[] filled = new int[order.length];
    matrix.forEachEntry(
        (i, j, value) -> {
          if (i != j) {
            values[i][filled[i]++] = scale * value;
          }
        });
    SparseLdl factors = new SparseLdl(graph, order);
    return factors.factor(values, diagonal, 0) == 0 ? factors : null;
  }
}
