package dev.resolvent.solver.flat;

import dev.resolvent.function.ConvexFunction;
import dev.resolvent.function.Separable;
import dev.resolvent.linalg.SparseRows;
import dev.resolvent.solver.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The constraints on x itself, which a returned point is made to meet and not merely approach. */
final class DirectConstraints {
  private final List<Term> coupled = new ArrayList<>();
  private final double[] lower;
  private final double[] upper;

  DirectConstraints(FlatProblem flat) {
    lower = new double[flat.columns()];
    upper = new double[flat.columns()];
    Arrays.fill(lower, Double.NEGATIVE_INFINITY);
    Arrays.fill(upper, Double.POSITIVE_INFINITY);
    for (Block block : flat.blocks()) {
      Separable sum = block.separable();
      if (sum != null) {
        addBounds(flat.matrix(), block, sum);
      } else if (block.term().operator().sliceStart() >= 0
          && block.term().monotone() instanceof ConvexFunction) {
        coupled.add(block.term());
      }
    }
  }

  /** A row with one entry bounds that entry of x, whichever operator it came from. */
  private void addBounds(SparseRows k, Block block, Separable sum) {
    for (int i = 0; i < block.size(); i++) {
      int entry = k.start(block.from() + i);
      if (k.length(block.from() + i) == 1) {
        int j = k.column(entry);
        double a = sum.domainLower(i) / k.value(entry);
        double b = sum.domainUpper(i) / k.value(entry);
        lower[j] = Math.max(lower[j], Math.min(a, b));
        upper[j] = Math.min(upper[j], Math.max(a, b));
      }
    }
  }

  /** Bounds come last, so that they hold exactly. */
  double[] imposedOn(double[] iterate) {
    double[] x = iterate.clone();
    for (Term term : coupled) {
      int start = term.operator().sliceStart();
      double[] slice = Arrays.copyOfRange(x, start, start + term.operator().outputSize());
      term.function().projectOnDomain(slice);
      System.arraycopy(slice, 0, x, start, slice.length);
    }
    Arrays.setAll(x, j -> Math.min(upper[j], Math.max(lower[j], x[j])));
    return x;
  }
}
