package dev.resolvent.deblur;

import dev.resolvent.deblur.weight.NoiseLevel;
import dev.resolvent.deblur.weight.WeightChoice;
import dev.resolvent.problem.Outcome;
import dev.resolvent.problem.Results;
import dev.resolvent.runtime.Stop;
import dev.resolvent.solver.Assessment;
import dev.resolvent.solver.Options;
import dev.resolvent.solver.Solution;
import dev.resolvent.solver.Solver;
import dev.resolvent.solver.engine.Algorithm;
import dev.resolvent.solver.engine.Checkpoint;
import dev.resolvent.solver.engine.Driver;
import dev.resolvent.solver.engine.Judge;
import dev.resolvent.solver.engine.Monitor;
import dev.resolvent.solver.engine.Progress;
import dev.resolvent.solver.image.ImageModel;
import dev.resolvent.solver.image.ImageSolver;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One deblur job, from the choice of its weight to its outcome. */
final class DeblurRun {
  /** Duals take five times the image's room, and a warm start does well from x alone. */
  private static final int FEWEST_SAMPLES_WITHOUT_DUALS = 1 << 20;

  private static final String CHOOSING = "choosing-tv-weight";
  private static final double[][] NO_ARRAYS = {};

  private final DeblurRequest request;
  private final ImageModel model;
  private final Options options;
  private final Monitor monitor;
  private final List<String> warnings;
  private final NoiseLevel noise;
  private double weight;
  private double fractionChoosing;
  private double @Nullable [] latest;
  private @Nullable Checkpoint saved;

  DeblurRun(DeblurRequest request, Monitor monitor) {
    this.request = request;
    this.monitor = monitor;
    model = request.model();
    options = request.solver().options();
    warnings = new ArrayList<>(request.warnings());
    weight = model.tvWeight();
    noise = NoiseLevel.of(model);
  }

  static boolean keepsDuals(long size, boolean returnDuals) {
    return returnDuals || size < FEWEST_SAMPLES_WITHOUT_DUALS;
  }

  Outcome run() {
    try {
      ImageSolver warm = resume() || !request.choosesWeight() ? null : choose();
      return options.algorithm().equals(Options.AUTO) ? auto(warm) : named();
    } catch (Stop.Stopped stop) {
      return stoppedEarly();
    }
  }

  /** A checkpoint ends with the weight that it was made under, so that is never chosen twice. */
  private boolean resume() {
    Checkpoint found = monitor.resumeFrom();
    if (found == null || found.algorithm().equals(CHOOSING)) {
      return false;
    }
    int last = found.state().length - 1;
    weight = found.state()[last][0];
    fractionChoosing = found.state()[last][1];
    double[][] state = Arrays.copyOf(found.state(), last);
    saved = new Checkpoint(found.algorithm(), found.iteration(), found.elapsedSeconds(), state);
    return true;
  }

  /** Sets the weight, and gives the solver that the search has warmed, if it saw the whole. */
  private @Nullable ImageSolver choose() {
    WeightChoice choice = new WeightChoice(model, noise, request.header(), this::trying);
    weight = choice.guess();
    try {
      weight = choice.search();
    } finally {
      latest = choice.latest();
    }
    return choice.solverOfWhole();
  }

  private void trying(double trial, double fraction, Supplier<double[]> x) {
    fractionChoosing = fraction;
    Assessment assessment = Snapshot.UNKNOWN.withExtras(Map.of("tvWeight", trial));
    monitor.progress(
        new Progress(0, Stop.elapsedSeconds(), fraction, assessment),
        new Snapshot(CHOOSING, x, () -> NO_ARRAYS));
  }

  private Outcome auto(@Nullable ImageSolver warm) {
    ImageSolver solver = warm;
    if (solver == null) {
      Stop.check();
      solver = new ImageSolver(model.withTvWeight(weight));
    } else {
      solver.setTvWeight(weight);
    }
    if (options.x0() != null || options.y0() != null) {
      solver.start(options.x0(), options.y0());
    }
    latest = null;
    Solution solution = drive(solver.algorithm(), solver.judge(options.tolerance()));
    return outcome(solution, solver::duals);
  }

  private Outcome named() {
    Stop.check();
    ImageModel weighted = model.withTvWeight(weight);
    Options started =
        options.x0() != null
            ? options
            : options.withStart(model.extend(model.observed()), options.y0());
    Solution solution =
        drive(Solver.named(FourTerms.of(weighted), started), ImageSolver.judge(weighted));
    return outcome(solution, solution::duals);
  }

  /** A job that is stopped before its own solve begins still has an image. */
  private Outcome stoppedEarly() {
    double[] x = latest != null ? latest : model.extend(model.observed());
    warnings.add(
        latest != null
            ? "The job stopped while tvWeight was being chosen. The image is that of the last"
                + " trial."
            : "The job stopped before its first step, so the image is unchanged.");
    ImageModel weighted = model.withTvWeight(weight);
    Solution solution = Snapshot.judged(latest != null ? CHOOSING : "none", x, weighted);
    return outcome(solution, solution::duals);
  }

  private Solution drive(Algorithm algorithm, Judge judge) {
    Algorithm view =
        new Snapshot(algorithm.name(), algorithm::x, () -> withWeight(algorithm.state()));
    Monitor relay =
        new Monitor() {
          @Override
          public void progress(Progress progress, Algorithm running) {
            Assessment assessment = progress.assessment();
            monitor.progress(
                new Progress(
                    progress.iteration(),
                    progress.elapsedSeconds(),
                    fractionChoosing + (1 - fractionChoosing) * progress.fraction(),
                    assessment.withExtras(extras(() -> judge.answer(running).x()))),
                view);
          }

          @Override
          public @Nullable Checkpoint resumeFrom() {
            Checkpoint once = saved;
            saved = null;
            return once;
          }
        };
    return Driver.run(algorithm, judge, options, relay);
  }

  private double[][] withWeight(double[][] state) {
    double[][] longer = Arrays.copyOf(state, state.length + 1);
    longer[state.length] = new double[] {weight, fractionChoosing};
    return longer;
  }

  private Map<String, Object> extras(Supplier<double[]> x) {
    Map<String, Object> extras = new LinkedHashMap<>(Map.of("tvWeight", weight));
    Reference reference = request.reference();
    if (reference != null) {
      extras.putAll(reference.measure(x.get()));
    }
    return extras;
  }

  private Outcome outcome(Solution solution, Supplier<double[][]> allDuals) {
    boolean asked = request.solver().returnDuals();
    double[][] duals = keepsDuals(model.size(), asked) ? Stop.shielded(allDuals) : NO_ARRAYS;
    Map<String, Object> result = Results.of(solution, request.solver(), warnings);
    result.remove("x");
    result.replace("duals", List.of(duals));
    result.putAll(extras(solution::x));
    result.put("noiseEstimate", noise.sigma());
    return new Outcome(result, solution.x(), duals);
  }
}
