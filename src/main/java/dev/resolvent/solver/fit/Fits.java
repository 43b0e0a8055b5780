package dev.resolvent.solver.fit;

import dev.resolvent.function.ConvexFunction;
import dev.resolvent.function.Norm;
import dev.resolvent.function.Unwrapped;
import dev.resolvent.linalg.Vectors;
import dev.resolvent.operator.LinearOperator;
import dev.resolvent.runtime.Internal;
import dev.resolvent.runtime.Stop;
import dev.resolvent.solver.Answer;
import dev.resolvent.solver.Options;
import dev.resolvent.solver.Problem;
import dev.resolvent.solver.Solution;
import dev.resolvent.solver.Status;
import dev.resolvent.solver.engine.Algorithm;
import dev.resolvent.solver.engine.Checkpoint;
import dev.resolvent.solver.engine.Driver;
import dev.resolvent.solver.engine.Monitor;
import dev.resolvent.solver.engine.Progress;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Chooses a method for a problem that is losses plus penalties, and hands on what it cannot prove.
 */
@Internal
public final class Fits {
  /** With fewer columns, an interior-point method solves a kinked loss at once, in any units. */
  private static final int WIDE = 300;

  /**
   * Rows with this few entries are differences of neighbours, as in smoothing. Such a matrix is
   * badly conditioned and has a sparse factor, so the general methods suit it better.
   */
  static final int SHORT_ROW = 3;

  /**
   * From this many unknowns, a factorisation that is not banded costs more than first-order steps.
   */
  static final int LARGE = 5000;

  /** From this many, so does a prox that decomposes a matrix. */
  private static final int LARGE_SPECTRAL = 400;

  /** The columns of a banded matrix's row lie this close together, as along one signal. */
  private static final int BAND = 32;

  /** Splitting keeps a step for each term, and arrays as long as x. */
  static final int MOST_SPLIT_TERMS = 8;

  private Fits() {}

  /** Solves the problem, by itself or through the general methods. */
  public static Solution run(
      Problem problem,
      Options options,
      Monitor monitor,
      BiFunction<Options, Monitor, Solution> general) {
    FitMethod method =
        problem.isMinimisation() && options.tolerance() > 0 ? choose(problem, options) : null;
    Checkpoint saved = monitor.resumeFrom();
    if (method == null || (saved != null && !saved.algorithm().equals(method.name()))) {
      return general.apply(options, monitor);
    }
    Solution fit = Driver.run(method, new GapJudge(method, options.tolerance()), options, monitor);
    return fit.status() == Status.BREAKDOWN ? handOver(fit, options, monitor, general) : fit;
  }

  private static @Nullable FitMethod choose(Problem problem, Options options) {
    FitModel model = FitModel.of(problem);
    if (model != null && model.losses.parts.isEmpty()) {
      return byEntries(model);
    }
    FitMethod chain = model == null ? null : ChainFit.of(model);
    if (chain != null || (model != null && !model.hasFiniteLosses())) {
      return chain;
    }
    boolean listed = model != null && operators(model).allMatch(k -> k.entryCount() >= 0);
    FitMethod method = model != null && listed ? byColumns(model, options) : null;
    if (method != null
        || problem.size() < LARGE_SPECTRAL
        || problem.terms().size() > MOST_SPLIT_TERMS) {
      return method;
    }
    FitModel withNorm = FitModel.withNormOnX(problem);
    if (withNorm != null && (problem.size() >= LARGE || hasCostlyProx(problem))) {
      return new Splitting(withNorm, options);
    }
    boolean splits =
        model != null
            && Arrays.stream(model.penalty.groups).allMatch(Objects::isNull)
            && (!listed
                || hasCostlyProx(problem)
                || (problem.size() >= LARGE && !operators(model).allMatch(Fits::isBanded)));
    return model != null && splits ? new Splitting(model, options) : null;
  }

  /** Penalties alone are least entry by entry, so the start is the solution. */
  private static @Nullable FitMethod byEntries(FitModel model) {
    double[] x = new double[model.problem.size()];
    Arrays.setAll(x, j -> model.penalty.minimiser(j, 0, 0, 0));
    return Double.isFinite(Vectors.maxAbs(x)) && x.length >= LARGE
        ? new WorkingSet(model, x)
        : null;
  }

  private static Stream<LinearOperator> operators(FitModel model) {
    return model.losses.parts.stream().map(part -> part.term().operator());
  }

  private static boolean hasCostlyProx(Problem problem) {
    return problem.terms().stream()
        .map(term -> Unwrapped.of(term.function()).base())
        .anyMatch(Fits::hasCostlyProx);
  }

  static boolean hasCostlyProx(ConvexFunction base) {
    return base instanceof Norm && !base.hasClosedFormProx();
  }

  private static boolean isBanded(LinearOperator k) {
    if (k.entryCount() < 0 || k.entryCount() > (long) BAND * k.outputSize()) {
      return false;
    }
    int[] seen = new int[k.outputSize()];
    Arrays.fill(seen, -1);
    boolean[] banded = {true};
    k.forEachEntry(
        (i, j, value) -> {
          seen[i] = seen[i] < 0 ? j : seen[i];
          banded[0] &= Math.abs(j - seen[i]) <= BAND;
        });
    return banded[0];
  }

  private static @Nullable FitMethod byColumns(FitModel model, Options options) {
    int size = model.problem.size();
    if (!model.losses.isDifferentiable()) {
      return size >= WIDE && DualFit.takes(model) && !hasShortRows(model)
          ? new DualFit(model, options.y0())
          : null;
    }
    // The bound needs the columns that nothing holds to be few, and independent.
    Penalty g = model.penalty;
    long unpenalised =
        IntStream.range(0, size)
            .filter(j -> g.groups[j] == null && g.slopeLimit(j, false) == g.slopeLimit(j, true))
            .count();
    if (unpenalised > Math.min(Gram.MOST_COLUMNS, model.losses.rows() - 1)
        || (size > Gram.MOST_COLUMNS && hasShortRows(model))) {
      return null;
    }
    double[] start = options.x0();
    return new WorkingSet(model, start == null ? new double[size] : start);
  }

  private static boolean hasShortRows(FitModel model) {
    return operators(model).mapToLong(LinearOperator::entryCount).sum()
        <= (long) SHORT_ROW * model.losses.rows();
  }

  /** With no bound, x may have run off along a ray, and is no place to start from. */
  private static Solution handOver(
      Solution fit,
      Options options,
      Monitor monitor,
      BiFunction<Options, Monitor, Solution> general) {
    Options rest = options.withMaxIterations(options.maxIterations() - fit.iterations());
    Answer own = new Answer(fit.x(), fit.duals(), fit.assessment());
    try {
      Solution next =
          general.apply(
              Double.isNaN(fit.lowerBound()) ? rest : rest.withStart(fit.x(), fit.duals()),
              after(fit.iterations(), monitor));
      boolean worse =
          next.certificate() == null
              && next.ray() == null
              && (fit.objective() < next.objective() || Double.isNaN(next.objective()));
      return new Solution(
          next.status(),
          next.algorithm(),
          fit.iterations() + next.iterations(),
          next.solveSeconds(),
          worse ? own : new Answer(next.x(), next.duals(), next.assessment()));
    } catch (Stop.Stopped stop) {
      return new Solution(
          stop.cancelled() ? Status.CANCELLED : Status.TIME_LIMIT,
          fit.algorithm(),
          fit.iterations(),
          Stop.elapsedSeconds(),
          own);
    }
  }

  /** A monitor for a run that goes on counting from here. */
  private static Monitor after(long iterations, Monitor monitor) {
    return new Monitor() {
      @Override
      public void progress(Progress p, Algorithm algorithm) {
        monitor.progress(
            new Progress(
                iterations + p.iteration(), p.elapsedSeconds(), p.fraction(), p.assessment()),
            algorithm);
      }
    };
  }
}
