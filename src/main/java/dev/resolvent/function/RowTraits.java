package dev.resolvent.function;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Gives a function of each row the traits of the function of one row. */
final class RowTraits {
  private RowTraits() {}

  static ConvexFunction of(ConvexFunction base, int width) {
    boolean conic = base instanceof Conic && base instanceof Semismooth;
    if (base instanceof ConvexSet) {
      return conic ? new ConicSets(base, width) : new Sets(base, width);
    }
    if (base instanceof Differentiable && base instanceof Semismooth) {
      return new SmoothRows(base, width);
    }
    return conic ? new ConicRows(base, width) : new EachRow(base, width);
  }

  private static class Sets extends EachRow implements ConvexSet {
    Sets(ConvexFunction base, int width) {
      super(base, width);
    }

    @Override
    public void project(double[] v) {
      projectOnDomain(v);
    }
  }

  private static final class ConicSets extends Sets implements RowwiseConic {
    ConicSets(ConvexFunction base, int width) {
      super(base, width);
    }
  }

  private static final class ConicRows extends EachRow implements RowwiseConic {
    ConicRows(ConvexFunction base, int width) {
      super(base, width);
    }
  }

  /** For a function whose Hessian couples the whole row. */
  static class SmoothRows extends EachRow implements RowwiseSemismooth, Differentiable {
    SmoothRows(ConvexFunction base, int width) {
      super(base, width);
    }

    @Override
    public void derivatives(double[] v, double[] gradient, double[] d, double[] u) {
      int width = width();
      double[][] row = new double[4][width];
      for (int start = 0; start < v.length; start += width) {
        System.arraycopy(v, start, row[0], 0, width);
        ((Differentiable) function()).derivatives(row[0], row[1], row[2], row[3]);
        System.arraycopy(row[1], 0, gradient, start, width);
        System.arraycopy(row[2], 0, d, start, width);
        System.arraycopy(row[3], 0, u, start, width);
      }
    }

    @Override
    public int coupledRun(int length) {
      return ((Differentiable) function()).coupledRun(width());
    }
  }

  private interface RowwiseSemismooth extends Semismooth {
    ConvexFunction function();

    int width();

    @Override
    default int[][] supports(int length) {
      int[][] own = ((Semismooth) function()).supports(width());
      return IntStream.range(0, length / width())
          .boxed()
          .flatMap(row -> Stream.of(own).map(entries -> shifted(entries, row * width())))
          .toArray(int[][]::new);
    }

    @Override
    default void proxDerivative(double step, double[] v, double[] d, double[] c, double[][] u) {
      int width = width();
      int count = c.length / (v.length / width);
      double[] row = new double[width];
      double[] diagonal = new double[width];
      double[] factors = new double[count];
      for (int k = 0; k < v.length / width; k++) {
        System.arraycopy(v, k * width, row, 0, width);
        double[][] own = Arrays.copyOfRange(u, k * count, (k + 1) * count);
        ((Semismooth) function()).proxDerivative(step, row, diagonal, factors, own);
        System.arraycopy(diagonal, 0, d, k * width, width);
        System.arraycopy(factors, 0, c, k * count, count);
      }
    }
  }

  private interface RowwiseConic extends RowwiseSemismooth, Conic {
    @Override
    default void describe(int length, Form form) {
      for (int start = 0; start < length; start += width()) {
        ((Conic) function()).describe(width(), new FromStart(form, start));
      }
    }
  }

  /** Takes the program of the row that starts at this entry. */
  private record FromStart(Conic.Form whole, int start) implements Conic.Form {
    @Override
    public int newVariable(double cost) {
      return whole.newVariable(cost);
    }

    @Override
    public Conic.Form entry(int i, double coefficient) {
      whole.entry(start + i, coefficient);
      return this;
    }

    @Override
    public Conic.Form variable(int variable, double coefficient) {
      whole.variable(variable, coefficient);
      return this;
    }

    @Override
    public void between(double lower, double upper) {
      whole.between(lower, upper);
    }

    @Override
    public void positivePart() {
      whole.positivePart();
    }

    @Override
    public void boundsNorm(double constant, int[] entries) {
      whole.boundsNorm(constant, shifted(entries, start));
    }
  }

  private static int[] shifted(int[] entries, int start) {
    return IntStream.of(entries).map(i -> start + i).toArray();
  }
}
