package dev.resolvent.deblur;

import dev.resolvent.deblur.blind.BlurEstimator;
import dev.resolvent.format.image.ImageHeader;
import dev.resolvent.input.Input;
import dev.resolvent.input.Limits;
import dev.resolvent.problem.FieldPath;
import dev.resolvent.problem.Outcome;
import dev.resolvent.problem.Submission;
import dev.resolvent.problem.Task;
import dev.resolvent.runtime.Stop;
import dev.resolvent.solver.Assessment;
import dev.resolvent.solver.Status;
import dev.resolvent.solver.engine.Algorithm;
import dev.resolvent.solver.engine.Checkpoint;
import dev.resolvent.solver.engine.Monitor;
import dev.resolvent.solver.engine.Progress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A deblur job whose blur is estimated first. The rest is the job that a request with that blur
 * would be, so sending the reported model back gives the same picture. A checkpoint is the
 * estimator's arrays, followed by those of that job.
 */
final class BlindRun {
  /** The result's field that tells whether a warm start's blur is the one that would be found. */
  static final String KEY = "blurKey";

  private static final String ESTIMATING = "estimating-blur";

  /** About the share of a job that the estimate takes. */
  private static final double SHARE = 0.5;

  private final Submission submission;
  private final Limits limits;

  /** The request as it stands before its blur is known. It is dropped after that, for its room. */
  private @Nullable DeblurRequest first;

  private Object blur = UnknownBlur.NONE;
  private final List<String> warnings = new ArrayList<>();

  private BlindRun(Submission submission, Limits limits, DeblurRequest first) {
    this.submission = submission;
    this.limits = limits;
    this.first = first;
  }

  static Task prepare(Submission submission, Limits limits) {
    Input solver = submission.spec().get("solver");
    if (solver.get("y0").isPresent()) {
      throw solver.get("y0").invalid("needs a known blur. Leave it out, or give the blur.");
    }
    Submission cold = new Submission(submission.spec(), submission.files(), null);
    DeblurRequest first = DeblurRequest.read(cold, limits);
    FourTerms.check(first, submission.spec());
    UnknownBlur.search(submission, first.header(), first.channels().get(0).kernel());
    BlindRun run = new BlindRun(submission, limits, first);
    return new Task(first.solver().options().timeLimitSeconds(), run::run, run::preview);
  }

  private Outcome preview(Algorithm running) {
    Outcome inner = ((Snapshot) running).preview().get();
    Map<String, Object> result = new LinkedHashMap<>(inner.result());
    result.put("model", Map.of("blur", blur));
    return new Outcome(result, inner.x(), inner.duals());
  }

  private Outcome run(Monitor monitor) {
    BlurEstimator estimator = Stop.shielded(this::estimator);
    int own = estimator.state().length;
    Checkpoint saved = monitor.resumeFrom();
    boolean resumes =
        saved != null && saved.state().length >= own && estimator.restore(saved.state());
    Submission known = known(estimator, monitor);
    first = null;
    Monitor relay = new Relay(monitor, estimator.state(), resumes ? saved : null);
    DeblurRequest request = Stop.shielded(() -> DeblurRequest.read(known, limits));
    Outcome outcome = new DeblurRun(request, relay).run();
    Map<String, Object> result = new LinkedHashMap<>(outcome.result());
    result.replace("status", Status.OPTIMAL.label(), Status.HEURISTIC.label());
    Map<Object, Object> model = new LinkedHashMap<>(Map.of("blur", blur));
    model.putAll((Map<?, ?>) result.getOrDefault("model", Map.of()));
    result.put("model", model);
    List<?> others = (List<?>) result.getOrDefault("warnings", List.of());
    result.put("warnings", Stream.concat(warnings.stream(), others.stream()).toList());
    if (estimator.isDone() || known.warmStart() != null) {
      result.put(KEY, key(estimator));
    }
    return new Outcome(result, outcome.x(), outcome.duals());
  }

  /** Of several time points, the first stands for all. */
  private BlurEstimator estimator() {
    DeblurRequest request = Objects.requireNonNull(first);
    ImageHeader header = request.header();
    double[] planes = request.samples();
    boolean[] known = request.known();
    if (known != null || header.times() > 1) {
      planes = Arrays.copyOf(planes, header.channels() * header.pixels());
      for (int i = 0; known != null && i < planes.length; i++) {
        planes[i] = known[i % known.length] ? planes[i] : Double.NaN;
      }
    }
    return new BlurEstimator(
        planes,
        header.rows(),
        header.cols(),
        UnknownBlur.search(submission, header, request.channels().get(0).kernel()));
  }

  private static String key(BlurEstimator estimator) {
    return "%08x".formatted(estimator.fingerprint());
  }

  /** The request with its blur: that of the warm start if it is the same, or else estimated now. */
  private Submission known(BlurEstimator estimator, Monitor monitor) {
    Outcome warm = submission.warmStart();
    if (warm != null && key(estimator).equals(warm.result().get(KEY))) {
      blur = Objects.requireNonNull(UnknownBlur.reported(warm));
      return blur.equals(UnknownBlur.NONE) ? unharmed() : UnknownBlur.with(submission, blur, warm);
    }
    Outcome picture =
        new Outcome(Map.of(), Objects.requireNonNull(first).samples(), new double[0][]);
    try {
      while (!estimator.isDone()) {
        blur = Objects.requireNonNull(estimator.blur());
        monitor.progress(
            new Progress(
                0, Stop.elapsedSeconds(), SHARE * estimator.fraction(), Assessment.UNKNOWN),
            new Snapshot(ESTIMATING, () -> picture, estimator::state));
        estimator.step();
      }
    } catch (Stop.Stopped stop) {
      // The job that follows stops at once too, and leaves the picture as it is.
      warnings.add("The job stopped while the blur was being estimated.");
      blur = UnknownBlur.NONE;
      return UnknownBlur.with(submission, blur, null);
    }
    blur = Objects.requireNonNullElse(estimator.blur(), UnknownBlur.NONE);
    return blur.equals(UnknownBlur.NONE) ? unharmed() : UnknownBlur.with(submission, blur, null);
  }

  /**
   * With no blur and no weight, the solution is the picture. Holes and wishes need a real solve.
   */
  private Submission unharmed() {
    DeblurRequest request = Objects.requireNonNull(first);
    Submission plain = UnknownBlur.with(submission, UnknownBlur.NONE, null);
    boolean smoothed =
        request.known() != null
            || request.strength() > 1
            || request.channels().stream().anyMatch(channel -> !channel.chooses());
    warnings.add(
        "No blur was found: the picture is sharp already, or has too little structure to tell. "
            + (smoothed ? "It was only smoothed." : "It is unchanged.")
            + " If you know the blur, give it.");
    if (smoothed) {
      return plain;
    }
    Input spec = FieldPath.of("tvWeight").with(plain.spec(), 0.0);
    if (!spec.get("range").isPresent()) {
      DoubleSummaryStatistics all = Arrays.stream(request.samples()).summaryStatistics();
      double[] range = {Math.min(0, all.getMin()), Math.max(1, all.getMax())};
      spec = FieldPath.of("range").with(spec, range);
    }
    spec = FieldPath.of("strength").with(spec, null);
    return new Submission(spec, plain.files(), null);
  }

  /** Shows the restoring as the second stretch of the job, and puts the estimate in its state. */
  private static final class Relay implements Monitor {
    private final Monitor monitor;
    private final double[][] estimate;
    private @Nullable Checkpoint saved;

    Relay(Monitor monitor, double[][] estimate, @Nullable Checkpoint saved) {
      this.monitor = monitor;
      this.estimate = estimate;
      this.saved = saved;
    }

    @Override
    public void progress(Progress progress, Algorithm running) {
      monitor.progress(
          new Progress(
              progress.iteration(),
              progress.elapsedSeconds(),
              SHARE + (1 - SHARE) * progress.fraction(),
              progress.assessment()),
          new Snapshot(
              running.name(),
              ((Snapshot) running).preview(),
              () ->
                  Stream.concat(Arrays.stream(estimate), Arrays.stream(running.state()))
                      .toArray(double[][]::new)));
    }

    @Override
    public @Nullable Checkpoint resumeFrom() {
      Checkpoint whole = saved;
      saved = null;
      if (whole == null || whole.algorithm().equals(ESTIMATING)) {
        return null;
      }
      double[][] rest = Arrays.copyOfRange(whole.state(), estimate.length, whole.state().length);
      return new Checkpoint(whole.algorithm(), whole.iteration(), whole.elapsedSeconds(), rest);
    }
  }
}
