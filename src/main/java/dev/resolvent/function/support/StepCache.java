package dev.resolvent.function.support;

import dev.resolvent.runtime.Internal;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;

/** The solvers of the last two steps: an algorithm's, and the one with which it is judged. */
@Internal
public final class StepCache {
  private record Entry(double step, Consumer<double[]> solver) {}

  private final DoubleFunction<Consumer<double[]>> maker;
  private @Nullable Entry newer;
  private @Nullable Entry older;

  public StepCache(DoubleFunction<Consumer<double[]>> maker) {
    this.maker = maker;
  }

  /** Replaces a right-hand side by the solution of this step's system. */
  public void solve(double step, double[] v) {
    Entry entry = newer;
    if (entry == null || entry.step() != step) {
      entry = older != null && older.step() == step ? older : null;
      older = newer;
      entry = entry == null ? new Entry(step, maker.apply(step)) : entry;
      newer = entry;
    }
    entry.solver().accept(v);
  }
}
