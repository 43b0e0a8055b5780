package dev.resolvent.solver.engine;

import dev.resolvent.runtime.Internal;
import dev.resolvent.runtime.Stop;
import dev.resolvent.solver.Answer;
import dev.resolvent.solver.Assessment;
import dev.resolvent.solver.Options;
import dev.resolvent.solver.Solution;
import dev.resolvent.solver.Status;
import org.jspecify.annotations.Nullable;

/** Runs any algorithm to its end. The caller's {@link Stop} scope is the clock and the cancel. */
@Internal
public final class Driver {
  private Algorithm algorithm;
  private final Judge judge;
  private final Options options;
  private final Monitor monitor;
  private long iteration;
  private long assessedAt = -1;
  private double firstError = Double.NaN;
  private double fraction;

  private Driver(Algorithm algorithm, Judge judge, Options options, Monitor monitor) {
    this.algorithm = algorithm;
    this.judge = judge;
    this.options = options;
    this.monitor = monitor;
  }

  public static Solution run(Algorithm algorithm, Judge judge, Options options, Monitor monitor) {
    return new Driver(algorithm, judge, options, monitor).run();
  }

  private Solution run() {
    resume(monitor.resumeFrom());
    Status status;
    try {
      status = iterate();
    } catch (Stop.Stopped stop) {
      if (assessedAt < 0 || (assessedAt != iteration && !judge.keepsBest())) {
        Stop.shielded(this::assess);
      }
      status = stop.cancelled() ? Status.CANCELLED : Status.TIME_LIMIT;
    }
    Answer answer = Stop.shielded(() -> judge.answer(algorithm));
    return new Solution(status, algorithm.name(), iteration, Stop.elapsedSeconds(), answer);
  }

  /** A checkpoint of another method, or with other fields, is passed over: the run starts again. */
  private void resume(@Nullable Checkpoint saved) {
    if (saved == null) {
      return;
    }
    Algorithm owner = algorithm;
    while (owner != null
        && !(owner.name().equals(saved.algorithm())
            && NamedState.fits(saved.state(), owner.state()))) {
      owner = owner.successor();
    }
    if (owner != null) {
      owner.restore(saved.state());
      algorithm = owner;
      iteration = saved.iteration();
    }
  }

  private Status iterate() {
    while (true) {
      Status ended = algorithm.ended();
      if (ended == null && iteration >= options.maxIterations()) {
        ended = Status.ITERATION_LIMIT;
      }
      if (ended != null || assessedAt < 0 || judge.isDue(iteration) || algorithm.isWorthALook()) {
        Status proven = proven(assess());
        if (proven != null) {
          return proven;
        }
        ended = judge.isExhausted() ? Status.BREAKDOWN : ended;
      }
      if (ended != null) {
        boolean handsOver = ended == Status.BREAKDOWN && !judge.isExhausted();
        Algorithm next = handsOver ? algorithm.successor() : null;
        if (next == null) {
          return ended;
        }
        algorithm = next;
        continue;
      }
      Stop.check();
      algorithm.step();
      iteration++;
    }
  }

  private @Nullable Status proven(Assessment assessment) {
    if (options.tolerance() == 0) {
      return null;
    }
    Assessment.Ray ray = assessment.ray();
    if (ray != null) {
      return ray.status();
    }
    return assessment.error() <= options.tolerance() ? Status.OPTIMAL : null;
  }

  private Assessment assess() {
    Assessment assessment = judge.assess(algorithm);
    assessedAt = iteration;
    double elapsed = Stop.elapsedSeconds();
    advanceFraction(assessment.error(), elapsed);
    monitor.progress(new Progress(iteration, elapsed, fraction, assessment), algorithm);
    return assessment;
  }

  /** The error falls about geometrically, so its logarithm measures the way to the tolerance. */
  private void advanceFraction(double error, double elapsed) {
    if (!Double.isFinite(firstError)) {
      firstError = Math.min(1, error);
    }
    double byError = Math.log(firstError / error) / Math.log(firstError / options.tolerance());
    double byLimits =
        Math.max(
            (double) iteration / options.maxIterations(), elapsed / options.timeLimitSeconds());
    fraction = Math.max(fraction, Math.min(1, byError > byLimits ? byError : byLimits));
  }
}
