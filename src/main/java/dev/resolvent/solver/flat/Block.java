package dev.resolvent.solver.flat;

import dev.resolvent.function.ConvexFunction;
import dev.resolvent.function.ConvexSet;
import dev.resolvent.function.Separable;
import dev.resolvent.runtime.Internal;
import dev.resolvent.runtime.Parallel;
import dev.resolvent.solver.Term;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** One term's rows of the stacked K. */
@Internal
public final class Block {
  /** Entries in one thread's piece of a loop: a few arrays of them fit a core's own cache. */
  public static final int PIECE = 4096;

  private final Term term;
  private final int index;
  private final int from;
  private final boolean matrixFree;
  private final @Nullable Separable separable;
  private final double[] part;
  private final double[] scratch;

  Block(Term term, int index, int from, boolean matrixFree) {
    this.term = term;
    this.index = index;
    this.from = from;
    this.matrixFree = matrixFree;
    separable = term.monotone() instanceof Separable sum ? sum : null;
    part = new double[term.operator().outputSize()];
    scratch = new double[separable == null ? part.length : 0];
  }

  public Term term() {
    return term;
  }

  public ConvexFunction function() {
    return term.function();
  }

  /** The function, if each of its rows may have a step of its own. */
  public @Nullable Separable separable() {
    return separable;
  }

  /** How many rows must share one step. */
  public int rowsInStep() {
    return separable == null || matrixFree ? size() : 1;
  }

  public boolean isSet() {
    return term.monotone() instanceof ConvexSet;
  }

  /** Whether its operator is applied as it is, its rows of the matrix being empty. */
  public boolean isMatrixFree() {
    return matrixFree;
  }

  public int from() {
    return from;
  }

  public int to() {
    return from + part.length;
  }

  public int size() {
    return part.length;
  }

  /** Its place among the problem's terms. */
  public int index() {
    return index;
  }

  /** Its rows of a stacked vector, in an array that the next call overwrites. */
  public double[] read(double[] stacked) {
    System.arraycopy(stacked, from, part, 0, part.length);
    return part;
  }

  public void write(double[] rows, double[] stacked) {
    System.arraycopy(rows, 0, stacked, from, part.length);
  }

  /** Changes its rows of a stacked vector in place. */
  public void update(double[] stacked, Consumer<double[]> change) {
    change.accept(read(stacked));
    write(part, stacked);
  }

  /** The same, for a change that also gives a number. */
  public double updateAndGet(double[] stacked, ToDoubleFunction<double[]> change) {
    double result = change.applyAsDouble(read(stacked));
    write(part, stacked);
    return result;
  }

  /** The resolvent on its rows of v. Unless it is separable, they share the first row's step. */
  public void resolvent(double[] steps, double[] v) {
    if (separable == null) {
      term.monotone().resolvent(steps[from], read(v));
      write(part, v);
      return;
    }
    for (int i = 0; i < part.length; i++) {
      v[from + i] = separable.proxAt(i, steps[from + i], v[from + i]);
    }
  }

  /** The resolvent of the inverse, which is the prox of the conjugate, in the same way. */
  public void inverseResolvent(double[] steps, double[] v) {
    if (separable == null) {
      term.monotone().inverseResolvent(steps[from], read(v), scratch);
      write(part, v);
      return;
    }
    if (part.length <= PIECE) {
      conjugateProx(separable, steps, v, 0, part.length);
    } else {
      Parallel.range(
          part.length, PIECE, (first, last) -> conjugateProx(separable, steps, v, first, last));
    }
  }

  private void conjugateProx(Separable sum, double[] steps, double[] v, int first, int last) {
    for (int i = first; i < last; i++) {
      v[from + i] = sum.conjugateProxAt(i, steps[from + i], v[from + i]);
    }
  }
}
