package dev.resolvent.imaging;

import dev.resolvent.kernel.Stop;
import dev.resolvent.kernel.Vectors;
import dev.resolvent.problem.Outcome;
import dev.resolvent.problem.Results;
import dev.resolvent.solver.Algorithm;
import dev.resolvent.solver.Assessment;
import dev.resolvent.solver.Checkpoint;
import dev.resolvent.solver.Driver;
import dev.resolvent.solver.Judge;
import dev.resolvent.solver.Monitor;
import dev.resolvent.solver.Options;
import dev.resolvent.solver.Progress;
import dev.resolvent.solver.Solution;
import dev.resolvent.solver.Solver;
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
  private static final Assessment UNKNOWN = Assessment.ofGap(Double.NaN, Double.NaN, 1);

  private final DeblurRequest request;
  private final ImageModel model;
  private final Options options;
  private final Monitor monitor;
  private final List<String> warnings;
  private double weight;
  private double fractionChoosing;
  private @Nullable Checkpoint saved;

  DeblurRun(DeblurRequest request, Monitor monitor) {
    this.request = request;
    this.monitor = monitor;
    model = request.model();
    options = request.solver().options();
    warnings = new ArrayList<>(request.warnings());
    weight = model.tvWeight();
  }

  static boolean keepsDuals(long size, boolean returnDuals) {
    return returnDuals || size < FEWEST_SAMPLES_WITHOUT_DUALS;
  }

  Outcome run() {
    double noise = NoiseLevel.estimate(model);
    try {
      ImageSolver warm = resume() || !request.choosesWeight() ? null : choose(noise);
      return options.algorithm().equals(Options.AUTO) ? auto(warm, noise) : named(noise);
    } catch (Stop.Stopped stop) {
      return untouched(noise);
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
  private @Nullable ImageSolver choose(double noise) {
    WeightChoice choice = new WeightChoice(model, noise, request.header());
    weight = choice.weight();
    choice.search(
        (fraction, x) -> {
          weight = choice.weight();
          fractionChoosing = fraction;
          Assessment assessment = UNKNOWN.withExtras(Map.of("tvWeight", weight));
          monitor.progress(
              new Progress(0, Stop.elapsedSeconds(), fraction, assessment),
              new View(CHOOSING, x, () -> NO_ARRAYS));
        });
    weight = choice.weight();
    if (!choice.isFinished()) {
      warnings.add("The job stopped while tvWeight was being chosen, so that is only a guess.");
    }
    return choice.solverOfWhole();
  }

  private Outcome auto(@Nullable ImageSolver warm, double noise) {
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
    Solution solution = drive(solver.algorithm(), solver.judge(options.tolerance()));
    return outcome(solution, solver::duals, noise);
  }

  private Outcome named(double noise) {
    Stop.check();
    ImageModel weighted = model.withTvWeight(weight);
    Options started =
        options.x0() != null
            ? options
            : options.withStart(model.extend(model.observed()), options.y0());
    Solution solution =
        drive(Solver.named(Split.of(weighted), started), ImageSolver.judge(weighted));
    return outcome(solution, solution::duals, noise);
  }

  /** A job that is stopped before its first step still has an image: the one that it was sent. */
  private Outcome untouched(double noise) {
    double[] x =
        model.size() == model.observed().length
            ? model.observed().clone()
            : model.extend(model.observed());
    Vectors.clamp(0, 1, x);
    Judge judge =
        new Judge() {
          @Override
          public Assessment assess(Algorithm algorithm) {
            return UNKNOWN;
          }

          @Override
          public Answer answer(Algorithm algorithm) {
            return new Answer(x, NO_ARRAYS, UNKNOWN);
          }
        };
    warnings.add("The job stopped before its first step, so the image is unchanged.");
    Algorithm none = new View("none", () -> x, () -> NO_ARRAYS);
    Options endless = Options.defaults();
    return outcome(Driver.run(none, judge, endless, Monitor.NONE), () -> NO_ARRAYS, noise);
  }

  private Solution drive(Algorithm algorithm, Judge judge) {
    Algorithm view = new View(algorithm.name(), algorithm::x, () -> withWeight(algorithm.state()));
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

  private Outcome outcome(Solution solution, Supplier<double[][]> allDuals, double noise) {
    boolean asked = request.solver().returnDuals();
    double[][] duals = keepsDuals(model.size(), asked) ? Stop.shielded(allDuals) : NO_ARRAYS;
    Map<String, Object> result = Results.of(solution, request.solver(), warnings);
    result.remove("x");
    result.replace("duals", List.of(duals));
    result.putAll(extras(solution::x));
    result.put("noiseEstimate", noise);
    return new Outcome(result, solution.x(), duals);
  }

  /** What a monitor sees of a run. It takes no steps of its own. */
  private record View(String name, Supplier<double[]> point, Supplier<double[][]> arrays)
      implements Algorithm {
    @Override
    public void step() {
      throw new IllegalStateException("A view cannot step.");
    }

    @Override
    public double[] x() {
      return point.get();
    }

    @Override
    public double[][] duals() {
      return NO_ARRAYS;
    }

    @Override
    public double[][] state() {
      return arrays.get();
    }
  }
}
