package dev.resolvent.job.run;

import dev.resolvent.input.Limits;
import dev.resolvent.job.store.Attempts;
import dev.resolvent.job.store.ChunkStore;
import dev.resolvent.job.store.Database;
import dev.resolvent.job.store.JobException;
import dev.resolvent.job.store.JobRow;
import dev.resolvent.job.store.Layouts;
import dev.resolvent.problem.Outcome;
import dev.resolvent.problem.SolverSpec;
import dev.resolvent.problem.Submission;
import dev.resolvent.problem.Task;
import dev.resolvent.runtime.Parallel;
import dev.resolvent.runtime.Stop;
import dev.resolvent.solver.Status;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Component;

/** Takes a run from its stored submission and checkpoint to an outcome. */
@Component
class Solving {
  private static final Logger LOG = LoggerFactory.getLogger(Solving.class);

  private final KnownKinds kinds;
  private final ChunkStore parts;
  private final Attempts attempts;
  private final Database database;
  private final Meters meters;
  private final Limits limits;

  Solving(
      KnownKinds kinds,
      ChunkStore parts,
      Attempts attempts,
      Database database,
      Meters meters,
      Limits limits) {
    this.limits = limits;
    this.kinds = kinds;
    this.parts = parts;
    this.attempts = attempts;
    this.database = database;
    this.meters = meters;
  }

  /** A task, and the part of its time limit that validating it took. */
  private record Prepared(Task task, double spentSeconds) {}

  Outcome solve(Run run) {
    Outcome outcome;
    try {
      outcome = Parallel.occupy(() -> resumeOrStart(run));
    } catch (Stop.Stopped stop) {
      outcome = withNoPoint(run, stop.cancelled() ? Status.CANCELLED : Status.TIME_LIMIT);
    }
    String earlier = run.row.outcomePart();
    Object status = outcome.result().get("status");
    boolean stopped =
        Status.CANCELLED.label().equals(status) || Status.TIME_LIMIT.label().equals(status);
    if (!stopped || earlier == null || run.history.progress(false) != null) {
      return outcome;
    }
    // A run that stopped before its first sample has nothing better than the attempt before it.
    Outcome best = Layouts.outcome(parts.open(run.row.id(), earlier));
    best.result().put("status", status);
    return best;
  }

  private Outcome resumeOrStart(Run run) {
    String checkpoint = run.row.checkpointPart();
    if (checkpoint != null) {
      try {
        LOG.info("Resuming from a checkpoint.");
        return solveFrom(checkpoint, run);
      } catch (Stop.Stopped | JobException e) {
        throw e;
      } catch (RuntimeException | OutOfMemoryError e) {
        LOG.warn("Starting again, as the run from the checkpoint failed: {}", e.toString());
      }
    }
    return solveFrom(null, run);
  }

  private Outcome solveFrom(@Nullable String checkpoint, Run run) {
    String id = run.row.id();
    Task ready = run.lease.takeTask();
    Prepared prepared = ready != null ? new Prepared(ready, 0) : prepare(run);
    Task task = prepared.task();
    double limit = task.timeLimitSeconds();
    double spent =
        checkpoint == null
            ? prepared.spentSeconds()
            : Layouts.secondsOfCheckpoint(parts.open(id, checkpoint));
    RunMonitor monitor =
        new RunMonitor(
            run,
            attempts,
            database,
            meters,
            task,
            () -> checkpoint == null ? null : Layouts.checkpoint(parts.open(id, checkpoint)));
    return Stop.within(run::mustStop, spent, limit, () -> task.solve(monitor));
  }

  /** Validating may take its allowance and the job's whole time limit, and no more. */
  private Prepared prepare(Run run) {
    Submission submission =
        Stop.within(
            run::mustStop,
            0,
            Double.POSITIVE_INFINITY,
            () -> Layouts.submission(parts.open(run.row.id(), ChunkStore.SUBMISSION)));
    double allowed = Validation.allowedSeconds(submission);
    double seconds = allowed + SolverSpec.timeLimitSeconds(submission, limits);
    double start = run.seconds();
    Task task =
        Stop.within(
            run::mustStop, 0, seconds, () -> kinds.named(run.row.job().kind()).prepare(submission));
    return new Prepared(task, Math.max(0, run.seconds() - start - allowed));
  }

  private static Outcome withNoPoint(Run run, Status status) {
    Map<String, Object> result = new LinkedHashMap<>();
    result.put("status", status.label());
    result.put("algorithm", JobRow.NO_ALGORITHM);
    result.put("iterations", 0);
    result.put("solveSeconds", run.totalSeconds());
    result.put("warnings", List.of("The job stopped during set-up, before it had any point."));
    return new Outcome(result, new double[0], Layouts.NO_DUALS);
  }
}
