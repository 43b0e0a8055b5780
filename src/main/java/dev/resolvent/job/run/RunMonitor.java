package dev.resolvent.job.run;

import dev.resolvent.job.store.Attempts;
import dev.resolvent.job.store.Database;
import dev.resolvent.problem.Task;
import dev.resolvent.runtime.Internal;
import dev.resolvent.solver.engine.Algorithm;
import dev.resolvent.solver.engine.Checkpoint;
import dev.resolvent.solver.engine.Monitor;
import dev.resolvent.solver.engine.Progress;
import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Takes a run's history, checkpoints and previews, on the solver's thread. */
@Internal
public final class RunMonitor implements Monitor {
  /** Solving goes on this many times as long as the write before, which keeps writes under 5%. */
  public static final double SOLVE_PER_WRITE = 25;

  /** Someone is waiting for a preview, so those may take a larger share. */
  private static final double SOLVE_PER_PREVIEW = 5;

  private static final double SECONDS_BETWEEN_CHECKPOINTS = 2;

  /** A cautious speed, for the cost of the first checkpoint. */
  private static final double BYTES_PER_SECOND = 100e6;

  /** A job that runs this long was not what killed its earlier workers. */
  private static final double SECONDS_TO_CLEAR = 60;

  private final Run run;
  private final Attempts attempts;
  private final Database database;
  private final Meters meters;
  private final Task task;
  private final Supplier<@Nullable Checkpoint> earlier;
  private @Nullable Shape offered;
  private String current = "";
  private long firstIteration;
  private double setUpSeconds;
  private double nextCheckpoint;
  private double nextPreview;

  /** What is remembered of a checkpoint, so that its arrays can be freed. */
  private record Shape(String algorithm, int[] lengths) {}

  RunMonitor(
      Run run,
      Attempts attempts,
      Database database,
      Meters meters,
      Task task,
      Supplier<@Nullable Checkpoint> earlier) {
    this.run = run;
    this.attempts = attempts;
    this.database = database;
    this.meters = meters;
    this.task = task;
    this.earlier = earlier;
  }

  @Override
  public @Nullable Checkpoint resumeFrom() {
    Checkpoint saved = earlier.get();
    if (saved != null) {
      offered = new Shape(saved.algorithm(), lengths(saved.state()));
    }
    return saved;
  }

  @Override
  public void progress(Progress progress, Algorithm algorithm) {
    // A task may run one algorithm to set up another.
    if (!algorithm.name().equals(current)) {
      begin(progress, algorithm);
    }
    run.history.add(progress);
    // The last sample of a stopped run may be taken in the middle of a step.
    if (run.mustStop() || progress.elapsedSeconds() >= task.timeLimitSeconds()) {
      return;
    }
    if (run.previewWanted && run.seconds() >= nextPreview) {
      double cost = timed(() -> attempts.preview(run.ticket, task.preview().apply(algorithm)));
      run.previewWanted = false;
      nextPreview = run.seconds() + SOLVE_PER_PREVIEW * cost;
    }
    if (progress.iteration() == firstIteration) {
      return;
    }
    if (run.isPausing()) {
      run.pauseAfter(() -> checkpoint(progress, algorithm));
    } else if (run.seconds() >= nextCheckpoint) {
      checkpoint(progress, algorithm);
    }
  }

  private void begin(Progress progress, Algorithm algorithm) {
    int[] lengths = lengths(algorithm.state());
    boolean resumed = offered != null && offered.algorithm().equals(algorithm.name());
    if (offered != null && resumed && !Arrays.equals(offered.lengths(), lengths)) {
      throw new IllegalStateException("The checkpoint does not fit " + algorithm.name() + ".");
    }
    current = algorithm.name();
    firstIteration = progress.iteration();
    // A run that could not resume would lose all its work at every pause.
    setUpSeconds = resumed ? run.seconds() : run.totalSeconds();
    plan(Arrays.stream(lengths).asLongStream().sum() * Double.BYTES / BYTES_PER_SECOND);
  }

  private void checkpoint(Progress progress, Algorithm algorithm) {
    boolean cleared = run.seconds() >= SECONDS_TO_CLEAR;
    double cost =
        timed(
            () -> {
              Checkpoint now =
                  new Checkpoint(
                      algorithm.name(),
                      progress.iteration(),
                      progress.elapsedSeconds(),
                      algorithm.state());
              attempts.checkpoint(run.ticket, now, cleared);
              if (cleared) {
                run.lease.clearSuspicion();
              }
            });
    meters.checkpointed(cost);
    plan(cost);
  }

  private void plan(double writeSeconds) {
    nextCheckpoint =
        run.seconds() + Math.max(SECONDS_BETWEEN_CHECKPOINTS, SOLVE_PER_WRITE * writeSeconds);
    run.pauseSeconds = setUpSeconds + writeSeconds;
  }

  private double timed(Runnable write) {
    double start = run.seconds();
    try {
      database.ifAvailable(write);
    } catch (Attempts.Lost e) {
      run.lost = true;
    }
    return run.seconds() - start;
  }

  private static int[] lengths(double[][] state) {
    return Arrays.stream(state).mapToInt(array -> array.length).toArray();
  }
}
