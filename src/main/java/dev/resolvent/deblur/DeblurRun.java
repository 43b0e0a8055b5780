package dev.resolvent.deblur;

import dev.resolvent.deblur.ModelFields.Key;
import dev.resolvent.deblur.weight.NoiseLevel;
import dev.resolvent.deblur.weight.Outliers;
import dev.resolvent.problem.Outcome;
import dev.resolvent.problem.Results;
import dev.resolvent.runtime.Stop;
import dev.resolvent.solver.Answer;
import dev.resolvent.solver.Assessment;
import dev.resolvent.solver.Options;
import dev.resolvent.solver.Solution;
import dev.resolvent.solver.Solver;
import dev.resolvent.solver.Status;
import dev.resolvent.solver.engine.Algorithm;
import dev.resolvent.solver.engine.Checkpoint;
import dev.resolvent.solver.engine.Driver;
import dev.resolvent.solver.engine.Monitor;
import dev.resolvent.solver.engine.Progress;
import dev.resolvent.solver.image.ImageModel;
import dev.resolvent.solver.image.ImageModel.Noise;
import dev.resolvent.solver.image.ImageSolver;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One deblur job, in phases: choose each channel's model, take up the checkpoint if there is one,
 * and restore the parts one after another.
 */
final class DeblurRun {
  /** Duals take five times the image's room, and a warm start does well from x alone. */
  private static final int FEWEST_SAMPLES_WITHOUT_DUALS = 1 << 20;

  /** About the share of a job that the choice takes, and in how many rounds of trials. */
  private static final double SHARE_OF_CHOICE = 0.25;

  private static final double USUAL_ROUNDS = 12;

  private static final String CHOOSING = "choosing-tv-weight";
  private static final double[][] NO_ARRAYS = {};

  private final DeblurRequest request;
  private final Monitor monitor;
  private final List<String> warnings;

  /** As requested at first; each has its whole model once that is chosen. */
  private final List<Channel> channels;

  /** What was measured of the first channel, as fields of the result. */
  private final Map<String, Object> measured = new LinkedHashMap<>();

  private RunState state = new RunState();
  private @Nullable Checkpoint saved;

  /** The share of the job that lay before the first part's solve. */
  private double fractionBefore;

  /** The picture as it stands, in its own units. */
  private double[] picture;

  private double[][] duals = NO_ARRAYS;
  private @Nullable Solution last;

  DeblurRun(DeblurRequest request, Monitor monitor) {
    this.request = request;
    this.monitor = monitor;
    warnings = new ArrayList<>(request.warnings());
    channels = new ArrayList<>(request.channels());
    picture = request.samples();
  }

  static boolean keepsDuals(long size, boolean returnDuals) {
    return returnDuals || size < FEWEST_SAMPLES_WITHOUT_DUALS;
  }

  Outcome run() {
    saved = monitor.resumeFrom();
    try {
      for (int c = 0; c < channels.size(); c++) {
        choose(c);
      }
    } catch (Stop.Stopped stop) {
      warnings.add("The job stopped while its model was being chosen, so the image is unchanged.");
      state.status = stop.cancelled() ? Status.CANCELLED : Status.TIME_LIMIT;
    }
    if (!isStopped()) {
      resume();
    }
    while (state.partsDone < request.parts() && !isStopped()) {
      restore(state.partsDone);
    }
    return outcome();
  }

  private boolean isStopped() {
    return state.status == Status.CANCELLED || state.status == Status.TIME_LIMIT;
  }

  /** A channel's model is chosen at its middle time point, and serves them all. */
  private void choose(int c) {
    Channel channel = channels.get(c);
    if (!channel.chooses()) {
      return;
    }
    Stop.check();
    DoubleSummaryStatistics allTimes = new DoubleSummaryStatistics();
    for (int part = c; part < request.parts(); part += channels.size()) {
      int from = part * request.partSize();
      allTimes.combine(Arrays.stream(picture, from, from + request.partSize()).summaryStatistics());
    }
    ImageModel middle =
        request.part(request.header().times() / 2 * channels.size() + c, channel.kernel());
    ModelChoice choice = new ModelChoice(middle, request.header(), channel.given(), this::choosing);
    channels.set(
        c, new Channel(choice.choose(allTimes, request.strength(), warnings), channel.kernel()));
    if (c == 0 && choice.gain() > 0) {
      measured.put("noiseGain", choice.gain());
    }
  }

  /** A resumed job says nothing here, so that its checkpoint is not replaced by an earlier one. */
  private void choosing() {
    fractionBefore += (SHARE_OF_CHOICE / request.header().times() - fractionBefore) / USUAL_ROUNDS;
    if (saved == null || saved.iteration() == 0) {
      monitor.progress(
          new Progress(0, Stop.elapsedSeconds(), fractionBefore, Assessment.UNKNOWN),
          new Snapshot(
              CHOOSING,
              () -> new Outcome(Map.of(), picture, NO_ARRAYS),
              () -> state.after(NO_ARRAYS)));
    }
  }

  /** A checkpoint of another version, or of other models, is passed over. */
  private void resume() {
    int fingerprint =
        channels.stream()
            .map(c -> List.of(c.given().all(), Arrays.hashCode(c.kernel().taps())))
            .toList()
            .hashCode();
    RunState earlier = RunState.of(saved);
    if (saved != null && earlier != null && earlier.fingerprint == fingerprint) {
      state = earlier;
      saved = earlier.solverPart(saved);
      System.arraycopy(earlier.picture, 0, picture, 0, earlier.partsDone * request.partSize());
    } else {
      saved = null;
    }
    state.fingerprint = fingerprint;
    state.picture = request.parts() > 1 ? picture : new double[0];
  }

  private void restore(int part) {
    Channel channel = channels.get(part % channels.size());
    ModelFields fields = channel.given();
    ImageModel own = request.part(part, channel.kernel());
    Outliers outliers = PosedModel.outliers(own, fields);
    own = outliers.hiddenIn(own);
    if (!measured.containsKey("noiseEstimate")) {
      boolean counts = fields.is(Key.NOISE, "poisson") && !fields.has(Key.OFFSET);
      measured.put("noiseEstimate", NoiseLevel.of(counts ? own.withNoise(Noise.POISSON) : own));
    }
    PosedModel posed = PosedModel.of(own, fields);
    Solution solution = solve(posed, part);
    state.hotSamples += outliers.hot().cardinality();
    state.clippedSamples += outliers.clipped().cardinality();
    state.add(solution, posed.toStored(solution.assessment()));
    double[] x = posed.toStored(solution.x(), solution.x());
    picture = request.parts() == 1 ? withOrWithoutMargins(posed, x) : placed(posed, x, part);
    if (request.reference() != null && request.parts() == 1) {
      measured.putAll(request.reference().measure(posed.model().crop(x)));
    }
    // The answer's arrays would outlive their solver, beside the next part's.
    Answer bare = new Answer(new double[0], NO_ARRAYS, posed.toStored(solution.assessment()));
    last = new Solution(solution.status(), solution.algorithm(), solution.iterations(), 0, bare);
  }

  private Solution solve(PosedModel posed, int part) {
    ImageModel model = posed.model();
    Options options = StartingPoint.of(request.solver().options(), posed, part, request.parts());
    Monitor relay = new Relay(posed, part);
    Solution solution;
    Supplier<double[][]> found;
    try {
      Stop.check();
      if (options.algorithm().equals(Options.AUTO)) {
        ImageSolver solver = new ImageSolver(model);
        solution = solver.solve(options, relay);
        found = solver::duals;
      } else {
        double[] x0 = options.x0() != null ? options.x0() : model.extend(model.observed());
        Algorithm named = Solver.named(FourTerms.of(model), options.withStart(x0, options.y0()));
        solution = Driver.run(named, ImageSolver.judge(model), options, relay);
        found = solution::duals;
      }
    } catch (Stop.Stopped stop) {
      if (part == 0) {
        warnings.add("The job stopped before its first step, so the image is unchanged.");
      }
      solution = Snapshot.judged("none", model.extend(model.observed()), model);
      found = solution::duals;
    }
    if (request.parts() == 1 && keepsDuals(model.size(), request.solver().returnDuals())) {
      duals = StartingPoint.times(posed.dualUnit(), Stop.shielded(found));
    }
    return solution;
  }

  /**
   * A download finds the frame by the size of the request's blur, so only such margins can stay.
   */
  private double[] withOrWithoutMargins(PosedModel posed, double[] x) {
    return request.keepsMargins() ? x : posed.model().crop(x);
  }

  /** The picture, with this scene's frame written in its place. */
  private double[] placed(PosedModel posed, double[] x, int part) {
    System.arraycopy(
        posed.model().crop(x), 0, picture, part * request.partSize(), request.partSize());
    return picture;
  }

  private Outcome outcome() {
    Assessment assessment = Assessment.UNKNOWN;
    if (last != null && state.partsDone == request.parts()) {
      assessment = request.parts() == 1 ? last.assessment() : state.total();
    } else if (last != null) {
      warnings.add(
          "The job stopped in part %d of %d. The later channels and time points are unchanged."
              .formatted(state.partsDone, request.parts()));
    }
    if (state.hotSamples > 0) {
      warnings.add("Hot or dead samples were painted in: %d.".formatted(state.hotSamples));
    }
    if (state.clippedSamples > 0) {
      warnings.add("Clipped samples were taken as unknown: %d.".formatted(state.clippedSamples));
    }
    Solution solution =
        new Solution(
            state.status,
            last == null ? CHOOSING : last.algorithm(),
            state.iterations,
            Stop.elapsedSeconds(),
            new Answer(picture, duals, assessment));
    Map<String, Object> result =
        Results.of(solution, request.solver(), warnings.stream().distinct().toList());
    result.remove("x");
    if (channels.stream().noneMatch(Channel::chooses)) {
      result.put("tvWeight", channels.get(0).given().number(Key.TV_WEIGHT));
      result.put("model", model());
    }
    if (request.reference() != null && !measured.containsKey("psnr")) {
      measured.putAll(request.reference().measure(picture));
    }
    result.putAll(measured);
    return new Outcome(result, picture, duals);
  }

  /** All that was given or chosen, as request fields. */
  private Map<String, Object> model() {
    List<Map<String, Object>> each = channels.stream().map(c -> c.given().all()).toList();
    return each.size() == 1 ? each.get(0) : Map.of(Channel.PER_CHANNEL.name(), each);
  }

  /** Shows the job's monitor one part's solve as a stretch of the whole job, in its own units. */
  private final class Relay implements Monitor {
    private final PosedModel posed;
    private final int part;

    Relay(PosedModel posed, int part) {
      this.posed = posed;
      this.part = part;
    }

    @Override
    public void progress(Progress progress, Algorithm running) {
      Map<String, Object> extras = new LinkedHashMap<>();
      extras.put("tvWeight", channels.get(part % channels.size()).given().number(Key.TV_WEIGHT));
      Reference reference = request.reference();
      if (reference != null) {
        double[] x = stored(running);
        extras.putAll(
            reference.measure(
                request.parts() == 1 ? posed.model().crop(x) : placed(posed, x, part)));
      }
      double done = (part + progress.fraction()) / request.parts();
      monitor.progress(
          new Progress(
              state.iterations + progress.iteration(),
              progress.elapsedSeconds(),
              fractionBefore + (1 - fractionBefore) * done,
              posed.toStored(progress.assessment()).withExtras(extras)),
          new Snapshot(running.name(), () -> preview(running), () -> state.after(running.state())));
    }

    @Override
    public @Nullable Checkpoint resumeFrom() {
      Checkpoint once = saved;
      saved = null;
      return once;
    }

    /** A large picture has no room for a copy, so the download crops and converts it. */
    private Outcome preview(Algorithm running) {
      return request.parts() == 1
          ? ResultFrame.unfinished(running.x(), posed)
          : new Outcome(Map.of(), placed(posed, stored(running), part), NO_ARRAYS);
    }

    private double[] stored(Algorithm running) {
      double[] x = running.x();
      return posed.toStored(x, new double[x.length]);
    }
  }
}
