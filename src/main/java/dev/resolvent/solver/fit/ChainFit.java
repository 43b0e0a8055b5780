package dev.resolvent.solver.fit;

import dev.resolvent.function.ConvexFunction;
import dev.resolvent.function.Separable;
import dev.resolvent.function.Unwrapped;
import dev.resolvent.function.support.Scalars;
import dev.resolvent.linalg.SparseRows;
import dev.resolvent.operator.LinearOperator;
import dev.resolvent.solver.Term;
import dev.resolvent.solver.engine.NamedState;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Minimises a parabola in each entry plus Σ max(low d, high d) over the differences d of
 * neighbours, exactly and in one step, by the dynamic programme of Johnson (2013). That is total
 * variation along a signal, and with an infinite slope it is isotonic regression.
 */
final class ChainFit implements FitMethod {
  private final FitModel model;
  private final double[] x;
  private final double[] y;

  /** For the link from entry j to j + 1: its row or −1, that row's factor, and its slopes. */
  private final int[] rows;

  private final double[] factors;
  private final double[] low;
  private final double[] high;

  private ChainFit(FitModel model) {
    this.model = model;
    x = new double[model.problem.size()];
    y = new double[model.losses.rows()];
    rows = new int[x.length];
    Arrays.fill(rows, -1);
    factors = new double[x.length];
    low = new double[x.length];
    high = new double[x.length];
  }

  /** Whether the conjugate is the indicator of an interval, as for l1 or a bound of zero. */
  static boolean isLink(Term term) {
    Unwrapped parts = Unwrapped.of(term.function());
    ConvexFunction base = parts.base();
    boolean signs =
        base instanceof Separable sum
            && PenaltyTerm.kindOf(parts) == PenaltyTerm.Kind.BOUNDS
            && IntStream.range(0, term.operator().outputSize())
                .allMatch(i -> isSign(sum.domainLower(i)) && isSign(sum.domainUpper(i)));
    return parts.center().is(0) && base instanceof Separable && (signs || base.isHomogeneous());
  }

  private static boolean isSign(double bound) {
    return bound == 0 || Double.isInfinite(bound);
  }

  /** Null unless the problem has this form. */
  static @Nullable ChainFit of(FitModel model) {
    Penalty g = model.penalty;
    if (model.losses.parts.size() != 1
        || IntStream.range(0, g.ridge.length).anyMatch(j -> !(g.ridge[j] > 0) || g.hasCorner(j))) {
      return null;
    }
    Term term = model.losses.parts.get(0).term();
    long entries = term.operator().entryCount();
    if (entries < 0 || entries > 2L * g.ridge.length || !isLink(term)) {
      return null;
    }
    ChainFit chain = new ChainFit(model);
    return chain.readLinks(term.operator(), (Separable) term.function()) ? chain : null;
  }

  private boolean readLinks(LinearOperator operator, Separable link) {
    SparseRows k =
        SparseRows.of(visitor -> operator.forEachEntry(visitor::visit), y.length, x.length);
    for (int i = 0; i < y.length; i++) {
      if (k.length(i) == 0) {
        continue;
      }
      int p = k.start(i);
      int j = k.column(p);
      if (k.length(i) != 2
          || k.column(p + 1) != j + 1
          || k.value(p) != -k.value(p + 1)
          || rows[j] >= 0) {
        return false;
      }
      rows[j] = i;
      factors[j] = k.value(p + 1);
      low[j] = Math.min(factors[j] * link.conjugateLower(i), factors[j] * link.conjugateUpper(i));
      high[j] = Math.max(factors[j] * link.conjugateLower(i), factors[j] * link.conjugateUpper(i));
    }
    return true;
  }

  @Override
  public String name() {
    return "auto/chain";
  }

  @Override
  public void step() {
    Penalty g = model.penalty;
    double[] least = new double[x.length];
    double[] most = new double[x.length];
    Slope slope = new Slope(x.length);
    for (int j = 0; j < x.length; j++) {
      slope.add(g.ridge[j], g.cost[j] - g.ridge[j] * g.centre[j]);
      least[j] = slope.clipBelow(low[j]);
      most[j] = slope.clipAbove(high[j], Double.isFinite(low[j]));
    }
    // The last entry has no link, so its interval is one point.
    for (int j = x.length - 1; j >= 0; j--) {
      x[j] = Scalars.clamp(j + 1 < x.length ? x[j + 1] : 0, least[j], most[j]);
    }
    double flow = 0;
    for (int j = 0; j + 1 < x.length; j++) {
      flow = Scalars.clamp(flow + g.slope(j, x[j], true), low[j], high[j]);
      flow = x[j + 1] == x[j] ? flow : x[j + 1] > x[j] ? high[j] : low[j];
      if (rows[j] >= 0) {
        y[rows[j]] = flow / factors[j];
      }
    }
  }

  /**
   * The derivative of the least cost of the entries so far, in the last of them. It is rising and
   * piecewise linear, and is kept as its two outer lines and a double-ended queue of its bends.
   */
  private static final class Slope {
    private final double[] places;
    private final double[] bends;
    private int first;
    private int end;
    private double leftRate;
    private double leftOffset;
    private double rightRate;
    private double rightOffset;

    Slope(int entries) {
      places = new double[2 * entries];
      bends = new double[2 * entries];
      first = entries;
      end = entries;
    }

    void add(double rate, double offset) {
      leftRate += rate;
      leftOffset += offset;
      rightRate += rate;
      rightOffset += offset;
    }

    /** Raises it to at least this level, and returns where it met the level. */
    double clipBelow(double level) {
      if (Double.isInfinite(level)) {
        return level;
      }
      for (; first < end && leftRate * places[first] + leftOffset < level; first++) {
        leftRate += bends[first];
        leftOffset -= bends[first] * places[first];
      }
      places[--first] = (level - leftOffset) / leftRate;
      bends[first] = leftRate;
      leftRate = 0;
      leftOffset = level;
      return places[first];
    }

    /** The same from above. Rounding must not remove a bend that {@link #clipBelow} just made. */
    double clipAbove(double level, boolean keepFirst) {
      if (Double.isInfinite(level)) {
        return level;
      }
      for (;
          end > first + (keepFirst ? 1 : 0) && rightRate * places[end - 1] + rightOffset > level;
          end--) {
        rightRate -= bends[end - 1];
        rightOffset += bends[end - 1] * places[end - 1];
      }
      places[end] = (level - rightOffset) / rightRate;
      bends[end] = -rightRate;
      rightRate = 0;
      rightOffset = level;
      return places[end++];
    }
  }

  @Override
  public boolean isWorthALook() {
    return true;
  }

  @Override
  public double[] x() {
    return x;
  }

  @Override
  public double[] stackedDual() {
    return y;
  }

  @Override
  public FitGap gap() {
    return new FitGap(model);
  }

  @Override
  public double[][] duals() {
    return model.duals(x, y, model.design().adjoint(y));
  }

  @Override
  public double[][] state() {
    return new NamedState().put("x", x).put("y", y).arrays();
  }
}
