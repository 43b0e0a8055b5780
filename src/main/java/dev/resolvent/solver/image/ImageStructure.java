package dev.resolvent.solver.image;

import dev.resolvent.function.Box;
import dev.resolvent.function.GroupL2;
import dev.resolvent.function.L1;
import dev.resolvent.function.SquaredL2;
import dev.resolvent.function.Unwrapped;
import dev.resolvent.linalg.Vectors;
import dev.resolvent.operator.Convolution;
import dev.resolvent.operator.Gradient;
import dev.resolvent.operator.LinearOperator;
import dev.resolvent.solver.Problem;
import dev.resolvent.solver.Term;
import dev.resolvent.solver.image.ImageModel.Boundary;
import dev.resolvent.solver.image.ImageModel.Tv;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A composite problem read as an {@link ImageModel}, whose squares have weight one and whose kernel
 * has an absolute sum of one.
 *
 * <p>The bound needs a box. Where the problem has none, artificial bounds far outside the data
 * stand in, and a solution that keeps clear of them solves the problem without them too.
 */
final class ImageStructure {
  /** The terms' roles, in the order of their duals. */
  private static final int MISFIT = ImageModel.MISFIT_DUAL;

  private static final int TV = ImageModel.REGULARISER_DUAL;
  private static final int L1_NORM = ImageModel.L1_DUAL;
  private static final int BOX = ImageModel.BOX_DUAL;

  /**
   * A thinner slice would be mostly padding, and a thin image has a matrix that is cheap to factor.
   */
  private static final int THINNEST = 8;

  /** In ranges of the data: a bound further off than this is as good as none. */
  private static final double FARTHEST_BOUND = 1000;

  /** In ranges of the data: how far off an artificial bound is put. */
  private static final double CLEARANCE = 4;

  private final Problem problem;
  private final int[] terms;
  private final double gain;
  private final double unit;
  private final ImageModel model;
  private double clearBelow = Double.NEGATIVE_INFINITY;
  private double clearAbove = Double.POSITIVE_INFINITY;

  static Optional<ImageStructure> of(Problem problem) {
    int[] terms = {-1, -1, -1, -1};
    for (int i = 0; i < problem.terms().size(); i++) {
      int role = problem.isMinimisation() && i < terms.length ? role(problem.terms().get(i)) : -1;
      if (role < 0 || terms[role] >= 0) {
        return Optional.empty();
      }
      terms[role] = i;
    }
    if (terms[MISFIT] < 0 || terms[TV] < 0) {
      return Optional.empty();
    }
    int[] shape = ((Gradient) problem.terms().get(terms[TV]).operator()).shape();
    boolean fits =
        shape.length >= 2
            && Math.min(shape[shape.length - 2], shape[shape.length - 1]) >= THINNEST
            && !(problem.terms().get(terms[MISFIT]).operator() instanceof Convolution blur
                && !Arrays.equals(blur.shape(), shape));
    return fits ? Optional.of(new ImageStructure(problem, terms, shape)) : Optional.empty();
  }

  private static int role(Term term) {
    Unwrapped parts = Unwrapped.of(term.function());
    LinearOperator operator = term.operator();
    if (parts.base() instanceof SquaredL2) {
      boolean blur = operator instanceof Convolution convolution && sum(convolution.kernel()) != 0;
      double weight = largestWeight(parts, operator.outputSize());
      boolean masked =
          IntStream.range(0, operator.outputSize())
              .mapToDouble(parts.weight()::at)
              .allMatch(w -> w == 0 || w == weight);
      return (blur || operator.isIdentity()) && weight > 0 && masked ? MISFIT : -1;
    }
    if (!parts.weight().isUniform() || !parts.center().is(0)) {
      return -1;
    }
    if (operator instanceof Gradient gradient) {
      boolean isotropic =
          parts.base() instanceof GroupL2 groups && groups.components() == gradient.shape().length;
      return isotropic || parts.base() instanceof L1 ? TV : -1;
    }
    if (operator.isIdentity() && parts.base() instanceof Box box) {
      return box.lower().isUniform() && box.upper().isUniform() ? BOX : -1;
    }
    return operator.isIdentity() && parts.base() instanceof L1 ? L1_NORM : -1;
  }

  private static double largestWeight(Unwrapped parts, int size) {
    return IntStream.range(0, size).mapToDouble(parts.weight()::at).max().orElse(0);
  }

  private static double sum(double[][] kernel) {
    return Arrays.stream(kernel).flatMapToDouble(Arrays::stream).sum();
  }

  private ImageStructure(Problem problem, int[] terms, int[] shape) {
    this.problem = problem;
    this.terms = terms;
    int size = problem.size();
    Unwrapped misfit = parts(MISFIT);
    Convolution blur =
        problem.terms().get(terms[MISFIT]).operator() instanceof Convolution c ? c : null;
    double[][] given = blur == null ? new double[][] {{1}} : blur.kernel();
    gain = Math.copySign(Arrays.stream(given).mapToDouble(Vectors::sumAbs).sum(), sum(given));
    unit = largestWeight(misfit, size) * gain * gain;
    double[][] kernel = Arrays.stream(given).map(this::overGain).toArray(double[][]::new);
    double[] observed = overGain(misfit.center().toArray(size));
    boolean[] known = known(misfit, size);
    double[] box = {Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY};
    if (terms[BOX] >= 0 && parts(BOX).base() instanceof Box bounds) {
      box = new double[] {bounds.lower().at(0), bounds.upper().at(0)};
    }
    if (blur != null || known != null) {
      double level = sum(kernel);
      closeBox(
          box,
          IntStream.range(0, size)
              .filter(i -> known == null || known[i])
              .mapToDouble(i -> observed[i] / level)
              .summaryStatistics());
    }
    // A convolution acts on the last two axes.
    int[] kernelShape = BlurKernel.none(shape.length).shape();
    kernelShape[shape.length - 2] = kernel.length;
    kernelShape[shape.length - 1] = kernel[0].length;
    model =
        ImageModel.of(1, shape, observed)
            .withBlur(new BlurKernel(kernelShape, BlurKernel.of(kernel).taps()))
            .withBoundary(blur != null && blur.periodic() ? Boundary.PERIODIC : Boundary.SYMMETRIC)
            .withTv(parts(TV).base() instanceof L1 ? Tv.ANISOTROPIC : Tv.ISOTROPIC)
            .withTvWeight(weight(TV))
            .withL1Weight(weight(L1_NORM))
            .withKnown(known)
            .withBounds(box[0], box[1]);
  }

  private Unwrapped parts(int role) {
    return Unwrapped.of(problem.terms().get(terms[role]).function());
  }

  private double weight(int role) {
    return terms[role] < 0 ? 0 : parts(role).weight().at(0) / unit;
  }

  private double[] overGain(double[] values) {
    return Arrays.stream(values).map(value -> value / gain).toArray();
  }

  private static boolean @Nullable [] known(Unwrapped misfit, int size) {
    if (misfit.weight().isUniform()) {
      return null;
    }
    boolean[] known = new boolean[size];
    for (int i = 0; i < size; i++) {
      known[i] = misfit.weight().at(i) > 0;
    }
    return known;
  }

  /** Replaces each end of the box that is too far from the data to be of use. */
  private void closeBox(double[] box, DoubleSummaryStatistics data) {
    if (terms[L1_NORM] >= 0) {
      data.accept(0);
    }
    double range = data.getMax() - data.getMin();
    range = range > 0 ? range : data.getMax() != 0 ? Math.abs(data.getMax()) : 1;
    double low = Math.min(data.getMin(), box[1]);
    double high = Math.max(data.getMax(), box[0]);
    if (box[0] < low - FARTHEST_BOUND * range) {
      box[0] = low - CLEARANCE * range;
      clearBelow = box[0] + range;
    }
    if (box[1] > high + FARTHEST_BOUND * range) {
      box[1] = high + CLEARANCE * range;
      clearAbove = box[1] - range;
    }
  }

  ImageModel model() {
    return model;
  }

  /** The problem's objective over the model's. */
  double unit() {
    return unit;
  }

  boolean hasArtificialBounds() {
    return Double.isFinite(clearBelow) || Double.isFinite(clearAbove);
  }

  boolean isNearArtificialBound(double[] x) {
    return Arrays.stream(x).anyMatch(value -> value < clearBelow || value > clearAbove);
  }

  /** The model's duals as the problem's. They are scaled in place. */
  double[][] toTerms(double[][] duals) {
    double[][] result = new double[problem.terms().size()][];
    for (int role = 0; role < terms.length; role++) {
      if (terms[role] >= 0) {
        Vectors.scale(dualUnit(role), duals[role]);
        result[terms[role]] = duals[role];
      }
    }
    return result;
  }

  /** The problem's duals as the model's. */
  double[][] toModel(double[][] duals) {
    double[][] result = new double[terms.length][];
    for (int role = 0; role < terms.length; role++) {
      result[role] = terms[role] < 0 ? new double[model.size()] : duals[terms[role]].clone();
      Vectors.scale(1 / dualUnit(role), result[role]);
    }
    return result;
  }

  private double dualUnit(int role) {
    return role == MISFIT ? unit / gain : unit;
  }
}
