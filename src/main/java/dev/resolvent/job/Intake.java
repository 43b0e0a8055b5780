package dev.resolvent.job;

import dev.resolvent.input.Input;
import dev.resolvent.input.InvalidInputException;
import dev.resolvent.job.queue.JobQueue;
import dev.resolvent.job.run.Capacity;
import dev.resolvent.job.store.Binary;
import dev.resolvent.job.store.ChunkStore;
import dev.resolvent.job.store.Database;
import dev.resolvent.job.store.Ids;
import dev.resolvent.job.store.Job;
import dev.resolvent.job.store.JobException;
import dev.resolvent.job.store.JobRow;
import dev.resolvent.job.store.JobState;
import dev.resolvent.job.store.JobStore;
import dev.resolvent.job.store.Layouts;
import dev.resolvent.problem.Outcome;
import dev.resolvent.problem.ProblemKind;
import dev.resolvent.problem.Submission;
import dev.resolvent.problem.Task;
import java.io.OutputStream;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Instant;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Checks a submission and makes it a stored job. */
@Component
class Intake {
  private static final int LONGEST_KEY = 255;

  private final JobStore store;
  private final Database database;
  private final ChunkStore parts;
  private final Capacity room;
  private final JobQueue queue;

  Intake(JobStore store, Database database, ChunkStore parts, Capacity room, JobQueue queue) {
    this.store = store;
    this.database = database;
    this.parts = parts;
    this.room = room;
    this.queue = queue;
  }

  Job submit(String owner, ProblemKind kind, Submission sent, @Nullable String key) {
    database.requireUp();
    JobStore.Once once = key == null ? null : once(key, kind, sent);
    return repeated(owner, once).orElseGet(() -> accept(owner, kind, sent, once));
  }

  /**
   * Validating takes memory. If running jobs hold it, the job is accepted on its sizes alone, and
   * is validated when it starts.
   */
  private Job accept(
      String owner, ProblemKind kind, Submission sent, JobStore.@Nullable Once once) {
    Outcome warm = warmStart(owner, sent.spec());
    Submission submission = new Submission(sent.spec(), sent.files(), warm);
    long bytes = requireFit(kind.memoryBytes(sent), warm);
    try (Capacity.Lease lease = room.reserve(bytes)) {
      Task task = lease == null ? null : kind.prepare(submission);
      Instant now = Instant.ofEpochMilli(System.currentTimeMillis());
      Job job =
          new Job(Ids.next(), kind.name(), JobState.QUEUED, now, null, null, null, null, null);
      if (!insert(job, owner, bytes, once, submission)) {
        return repeated(owner, once).orElseGet(() -> accept(owner, kind, sent, once));
      }
      if (lease != null && task != null) {
        lease.closeKeeping(job.id(), task);
      }
      queue.wake();
      return job;
    }
  }

  private boolean insert(
      Job job, String owner, long bytes, JobStore.@Nullable Once once, Submission submission) {
    boolean stored = false;
    try {
      ChunkStore.Draft body =
          parts.draft(job.id(), ChunkStore.SUBMISSION, Layouts.of(submission), sql -> {});
      stored = store.insert(job, owner, bytes, once, body);
      return stored;
    } finally {
      if (!stored) {
        parts.discard(job.id());
      }
    }
  }

  private long requireFit(long estimate, @Nullable Outcome warm) {
    double bytes = estimate < 0 ? Long.MAX_VALUE : (double) estimate;
    if (warm != null) {
      long duals = Arrays.stream(warm.duals()).mapToLong(dual -> dual.length).sum();
      bytes += (double) Double.BYTES * (warm.x().length + duals);
    }
    return room.requireFit(bytes);
  }

  private @Nullable Outcome warmStart(String owner, Input spec) {
    Input from = spec.get("solver").get("warmStartFrom");
    if (!from.isPresent()) {
      return null;
    }
    JobRow row =
        store.find(owner, from.text()).orElseThrow(() -> from.mustBe("the id of one of your jobs"));
    String part = row.outcomePart();
    if (part != null && row.state().hasEnded()) {
      Outcome outcome = room.reading(row, () -> Layouts.outcome(parts.open(row.id(), part)));
      if (outcome.x().length > 0) {
        return new Outcome(Map.of(), outcome.x(), outcome.duals());
      }
    }
    throw from.invalid(
        "names a job that is %s and has no point. Name one that has finished with a result."
            .formatted(row.state().label()));
  }

  private Optional<Job> repeated(String owner, JobStore.@Nullable Once once) {
    if (once == null) {
      return Optional.empty();
    }
    Optional<JobRow> first = store.findByKey(owner, once.key());
    if (first.isPresent() && !once.fingerprint().equals(first.get().fingerprint())) {
      throw new JobException(
          JobException.Reason.CONFLICT,
          "This Idempotency-Key was used for job %s, whose request was different. Use a new key."
              .formatted(first.get().id()));
    }
    return first.map(JobRow::job);
  }

  private static JobStore.Once once(String key, ProblemKind kind, Submission sent) {
    if (key.isEmpty() || key.length() > LONGEST_KEY) {
      throw new InvalidInputException(
          "Idempotency-Key",
          "has %d characters. Give 1 to %d, such as a UUID.".formatted(key.length(), LONGEST_KEY));
    }
    return new JobStore.Once(digest(List.of(key)), digest(List.of(kind.name(), Layouts.of(sent))));
  }

  private static String digest(List<?> values) {
    try {
      MessageDigest sha = MessageDigest.getInstance("SHA-256");
      Binary.write(values, new DigestOutputStream(OutputStream.nullOutputStream(), sha));
      return HexFormat.of().formatHex(sha.digest());
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }
}
