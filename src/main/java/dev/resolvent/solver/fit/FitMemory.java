package dev.resolvent.solver.fit;

import dev.resolvent.function.ConvexFunction;
import dev.resolvent.function.Differentiable;
import dev.resolvent.function.Unwrapped;
import dev.resolvent.operator.Footprint;
import dev.resolvent.operator.LinearOperator;
import dev.resolvent.runtime.Internal;
import java.util.List;
import java.util.OptionalLong;

/**
 * The heap that {@link Fits} needs, foreseen from sizes and kinds of function alone. The factors
 * are rounded up from the live heap of the workloads in the manual's benchmarks.
 */
@Internal
public final class FitMemory {
  /** The penalty's arrays, the iterates and the judge's copies, for each unknown and each row. */
  private static final long PER_UNKNOWN = 200;

  private static final long PER_ROW = 80;

  /** A sparse entry in the request, in its operator, and twice in the solver. */
  private static final long PER_SPARSE_ENTRY = 64;

  /** A column of the working set is copied out of a dense matrix, weighted, and scaled. */
  private static final int COLUMN_COPIES = 3;

  private FitMemory() {}

  /** Empty if the general methods are likely to run. Each function stands for its kind. */
  public static OptionalLong bytes(List<ConvexFunction> kinds, List<LinearOperator> operators) {
    long size = operators.get(0).inputSize();
    long bytes = PER_UNKNOWN * size;
    long lossRows = 0;
    long lossEntries = 0;
    boolean smooth = true;
    boolean spectral = false;
    for (int i = 0; i < kinds.size(); i++) {
      Unwrapped parts = Unwrapped.of(kinds.get(i));
      long rows = operators.get(i).outputSize();
      long entries = Footprint.of(operators.get(i)).entries();
      bytes += PER_ROW * rows;
      if (entries == rows
          && (PenaltyTerm.kindOf(parts) != null || FitModel.isLinear(parts.base()))) {
        continue;
      }
      if (!FitModel.isFinite(parts.base())) {
        return OptionalLong.empty();
      }
      lossRows += rows;
      lossEntries += entries;
      smooth &= parts.base() instanceof Differentiable;
      spectral |= Fits.hasCostlyProx(parts.base());
      // A sparse solution uses about as many columns as there are rows.
      bytes +=
          entries >= rows * size
              ? Double.BYTES * rows * (size + COLUMN_COPIES * Math.min(rows, size))
              : PER_SPARSE_ENTRY * entries;
    }
    boolean shortRows = lossEntries > 0 && lossEntries <= Fits.SHORT_ROW * lossRows;
    boolean byColumns = smooth && !(shortRows && size > Gram.MOST_COLUMNS);
    // Differences along one signal, which are banded, have no more rows than it has entries.
    boolean splits = spectral || (size >= Fits.LARGE && !(shortRows && lossRows <= size));
    return byColumns || (splits && kinds.size() <= Fits.MOST_SPLIT_TERMS)
        ? OptionalLong.of(bytes)
        : OptionalLong.empty();
  }
}
