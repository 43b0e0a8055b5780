package dev.resolvent.solver.flat;

import dev.resolvent.function.Affine;
import dev.resolvent.function.ConvexFunction;
import dev.resolvent.function.Separable;
import dev.resolvent.function.Unwrapped;
import dev.resolvent.linalg.Vectors;
import dev.resolvent.runtime.Internal;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.SplittableRandom;
import java.util.function.DoubleConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The problem's own units, read from its data. Each changes with the user's units exactly as the
 * thing that it measures does, so steps and tolerances built on them do not depend on those units.
 *
 * @param row E: the entries of E K x are comparable
 * @param column D: so are those of D⁻¹ x
 * @param primal a typical entry of E K x
 * @param dual a typical entry of E⁻¹ y
 * @param cheapest the smallest cost, other than none, of an entry of D⁻¹ x
 * @param hasObjective false if the problem only asks for a feasible point
 */
@Internal
public record Scales(
    double[] row,
    double[] column,
    double primal,
    double dual,
    double cheapest,
    boolean hasObjective) {
  /** Modellers write a bound this large to mean none. */
  private static final double NO_BOUND = 1e15;

  /** A number below this share of the others is a zero with rounding in it. */
  private static final double JUNK = 1e-12;

  /** Multiples of the typical size at which a function is tried; the last is a spare. */
  private static final double[] PROBES = {-1.3, 0, 0.7, 3};

  static Scales of(FlatProblem flat) {
    Equilibration units = new Equilibration(flat);
    double[] cost =
        flat.smooth().addGradient(new double[flat.columns()], new double[flat.columns()]);
    Arrays.setAll(cost, j -> cost[j] * units.column[j]);
    double[] curvature = flat.smooth().hessian().diagonal();
    Arrays.setAll(curvature, j -> curvature[j] * units.column[j] * units.column[j]);

    DoubleStream.Builder landmarks = DoubleStream.builder();
    flat.blocks().forEach(block -> addLandmarks(block, units.row, landmarks));
    double unconstrained = rms(cost) / rms(curvature);
    double fallback = isSize(unconstrained) ? unconstrained : median(Arrays.stream(units.row), 1);
    double primal = median(landmarks.build(), fallback);

    double smooth = Math.hypot(Vectors.norm(cost), primal * Vectors.norm(curvature));
    double dual =
        Math.hypot(
            smooth / Math.sqrt(Math.max(flat.rows(), flat.columns())),
            slopes(flat, units.row, primal));
    double[] linear = flat.smooth().linear();
    double cheapest =
        IntStream.range(0, linear.length)
            .mapToDouble(j -> Math.abs(linear[j]) * units.column[j])
            .filter(Scales::isSize)
            .min()
            .orElse(0);
    boolean hasObjective = smooth > 0 || !flat.blocks().stream().allMatch(Block::isSet);
    return new Scales(
        units.row, units.column, primal, isSize(dual) ? dual : primal, cheapest, hasObjective);
  }

  /** Points where a function does something: its centre, its bounds, its minimiser. */
  private static void addLandmarks(Block block, double[] rowScale, DoubleConsumer landmarks) {
    Separable sum = block.separable();
    if (sum != null) {
      for (int i = 0; i < block.size(); i++) {
        double far = sum.proxAt(i, 1e40, 0);
        boolean settled = Math.abs(sum.proxAt(i, 1e30, 0) - far) <= 1e-3 * Math.abs(far);
        for (double bound : new double[] {sum.domainLower(i), sum.domainUpper(i)}) {
          landmarks.accept(Math.abs(bound) < NO_BOUND ? rowScale[block.from() + i] * bound : 0);
        }
        landmarks.accept(settled ? rowScale[block.from() + i] * far : 0);
      }
    } else if (block.term().monotone() instanceof Affine affine) {
      double size = rms(affine.offset().toArray(block.size())) / affine.matrix().normBound();
      IntStream.range(block.from(), block.to()).forEach(i -> landmarks.accept(rowScale[i] * size));
    } else if (block.term().monotone() instanceof ConvexFunction function) {
      double[] nearest = Unwrapped.of(function).center().toArray(block.size());
      function.projectOnDomain(nearest);
      double[] ones = new double[block.size()];
      Arrays.fill(ones, 1.0 / ones.length);
      double size = Math.max(rms(nearest), Math.abs(function.domainSupport(ones)));
      Arrays.stream(nearest).forEach(entry -> landmarks.accept(rowScale[block.from()] * size));
    }
  }

  /** A typical entry of the blocks' E⁻¹ y where the entries of E K x are of this size. */
  public static double slopes(FlatProblem flat, double[] rowScale, double primal) {
    double[] probe = Arrays.stream(rowScale).map(e -> primal / e).toArray();
    double squares = 0;
    for (Block block : flat.blocks()) {
      squares +=
          block.isSet() ? 0 : Math.pow(slope(block, probe, rowScale, primal), 2) * block.size();
    }
    return Math.sqrt(squares / Math.max(flat.rows(), flat.columns()));
  }

  private static double slope(Block block, double[] probe, double[] rowScale, double primal) {
    if (!(block.term().monotone() instanceof ConvexFunction function)) {
      return operatorSize(block, probe) / rowScale[block.from()];
    }
    double[] values = new double[PROBES.length];
    for (int k = 0; k < values.length; k++) {
      double[] v = block.read(probe);
      Vectors.scale(PROBES[k], v);
      function.projectOnDomain(v);
      values[k] = function.value(v);
    }
    DoubleSummaryStatistics rates =
        IntStream.range(1, values.length)
            .mapToDouble(k -> Math.abs(values[k] - values[k - 1]) / (PROBES[k] - PROBES[k - 1]))
            .filter(Scales::isSize)
            .limit(2)
            .summaryStatistics();
    // An exponential's steep side would be many orders too large.
    double rate = rates.getCount() == 0 ? 0 : Math.min(rates.getMax(), 100 * rates.getMin());
    return rate / (primal * block.size());
  }

  /** ‖v − J(t B) v‖ / t is below ‖B v‖ and near it for small t, so t shrinks until it is small. */
  private static double operatorSize(Block block, double[] probe) {
    // Equal entries would be in the kernel of many a game's matrix.
    double[] v =
        new SplittableRandom(1)
            .doubles(block.size(), -2, 2)
            .map(r -> r * probe[block.from()])
            .toArray();
    if (block.term().monotone() instanceof Affine affine) {
      double[] image = new double[block.size()];
      affine.matrix().apply(v, image);
      return Math.hypot(rms(image), rms(affine.offset().toArray(image.length)));
    }
    double step = 1;
    double size = 0;
    for (int pass = 0; pass < 3 && isSize(step); pass++) {
      double[] moved = v.clone();
      block.term().monotone().resolvent(step, moved);
      Vectors.addScaled(-1, v, moved);
      size = rms(moved) / step;
      step = size > 0 ? 1e-3 * rms(v) / size : 1e6 * step;
    }
    return size;
  }

  public double sizeOfX(double[] x) {
    return rms(IntStream.range(0, x.length).mapToDouble(j -> x[j] / column[j]).toArray());
  }

  /** The typical size of a stacked vector like K x. */
  public double primalSize(double[] v) {
    return rms(IntStream.range(0, v.length).mapToDouble(i -> v[i] * row[i]).toArray());
  }

  /** The typical size of a stacked vector like y. */
  public double dualSize(double[] y) {
    return rms(IntStream.range(0, y.length).mapToDouble(i -> y[i] / row[i]).toArray());
  }

  private static double rms(double[] v) {
    return Vectors.norm(v) / Math.sqrt(Math.max(1, v.length));
  }

  private static boolean isSize(double value) {
    return value > 0 && value < Double.POSITIVE_INFINITY;
  }

  /** Of the magnitudes that are neither zero, junk nor infinite. */
  private static double median(DoubleStream values, double fallback) {
    double[] all = values.map(Math::abs).filter(Scales::isSize).toArray();
    double junk = JUNK * Vectors.maxAbs(all);
    double[] sizes = Arrays.stream(all).filter(size -> size >= junk).sorted().toArray();
    return sizes.length == 0 ? fallback : sizes[sizes.length / 2];
  }
}
