package dev.resolvent.solver.fit;

import dev.resolvent.function.ConvexSet;
import dev.resolvent.function.GroupL2;
import dev.resolvent.function.PiecewiseQuadratic;
import dev.resolvent.function.Separable;
import dev.resolvent.function.Unwrapped;
import dev.resolvent.function.support.Scalars;
import dev.resolvent.operator.LinearOperator;
import dev.resolvent.solver.Term;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A term on x itself: row i of its operator is factors[i] x[columns[i]].
 *
 * @param index its place among the problem's terms
 */
record PenaltyTerm(
    int index, Term term, Unwrapped parts, Kind kind, int[] columns, double[] factors) {
  enum Kind {
    /** A parabola in each entry. */
    RIDGE,
    /** Two lines that meet, as in l1, quantile and hinge. */
    KINK,
    BOUNDS,
    GROUPS
  }

  /** Null if the term is of none of these kinds. */
  static @Nullable PenaltyTerm of(int index, Term term) {
    LinearOperator operator = term.operator();
    Unwrapped parts = Unwrapped.of(term.function());
    Kind kind = kindOf(parts);
    if (kind == null || operator.entryCount() != operator.outputSize()) {
      return null;
    }
    int[] columns = new int[operator.outputSize()];
    double[] factors = new double[columns.length];
    operator.forEachEntry(
        (i, j, value) -> {
          columns[i] = j;
          factors[i] = value;
        });
    boolean fits = Arrays.stream(factors).allMatch(a -> kind == Kind.GROUPS ? a == 1 : a != 0);
    return fits ? new PenaltyTerm(index, term, parts, kind, columns, factors) : null;
  }

  static @Nullable Kind kindOf(Unwrapped parts) {
    if (parts.base() instanceof GroupL2) {
      return parts.center().is(0) ? Kind.GROUPS : null;
    }
    if (!(parts.base() instanceof PiecewiseQuadratic base)) {
      return null;
    }
    if (base instanceof ConvexSet) {
      return Kind.BOUNDS;
    }
    boolean lower = Double.isFinite(base.conjugateLower(0));
    boolean upper = Double.isFinite(base.conjugateUpper(0));
    if (base.flatFrom(0) != base.flatTo(0) || lower != upper || lower == base.softness() > 0) {
      return null;
    }
    return lower ? Kind.KINK : Kind.RIDGE;
  }

  Separable sum() {
    return (Separable) term.function();
  }

  /** Where row i's parabola or kink is, in x. */
  double corner(int i) {
    return (((PiecewiseQuadratic) parts.base()).flatFrom(i) + parts.center().at(i)) / factors[i];
  }

  /** The second derivative of row i's parabola, in x. */
  double curvature(int i) {
    return parts.weight().at(i)
        / ((PiecewiseQuadratic) parts.base()).softness()
        * factors[i]
        * factors[i];
  }

  /** The lesser or the greater bound that row i puts on x. */
  double bound(int i, boolean upper) {
    return (upper == factors[i] > 0 ? sum().domainUpper(i) : sum().domainLower(i)) / factors[i];
  }

  /** The lesser or the greater slope of row i's kink, in x. */
  double slope(int i, boolean upper) {
    return (upper == factors[i] > 0 ? sum().conjugateUpper(i) : sum().conjugateLower(i))
        * factors[i];
  }

  /** Row i's subgradient in x, at t, that is nearest to the wanted one. */
  double subgradient(int i, double t, double wanted) {
    double endless = Double.POSITIVE_INFINITY;
    return switch (kind) {
      case RIDGE -> curvature(i) * (t - corner(i));
      case KINK -> Scalars.clamp(wanted, slope(i, t > corner(i)), slope(i, t >= corner(i)));
      case BOUNDS ->
          Scalars.clamp(
              wanted, t <= bound(i, false) ? -endless : 0, t >= bound(i, true) ? endless : 0);
      case GROUPS -> wanted;
    };
  }
}
