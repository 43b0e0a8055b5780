package dev.resolvent.job;

import dev.resolvent.input.Input;
import dev.resolvent.input.InvalidInputException;
import dev.resolvent.job.queue.JobQueue;
import dev.resolvent.job.queue.QuickStarts;
import dev.resolvent.job.run.Capacity;
import dev.resolvent.job.run.HeapLedger;
import dev.resolvent.job.run.Validation;
import dev.resolvent.job.store.Binary;
import dev.resolvent.job.store.ChunkStore;
import dev.resolvent.job.store.Database;
import dev.resolvent.job.store.Job;
import dev.resolvent.job.store.JobException;
import dev.resolvent.job.store.JobRow;
import dev.resolvent.job.store.JobStore;
import dev.resolvent.job.store.Layouts;
import dev.resolvent.job.store.Origin;
import dev.resolvent.job.store.StorageQuota;
import dev.resolvent.problem.FieldPath;
import dev.resolvent.problem.Outcome;
import dev.resolvent.problem.ProblemKind;
import dev.resolvent.problem.Results;
import dev.resolvent.problem.Submission;
import dev.resolvent.problem.Task;
import java.io.OutputStream;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Checks a submission and makes it a stored job. */
@Component
class Intake {
  private static final int LONGEST_KEY = 255;
  private static final int LONGEST_NAME = 200;

  /** What a warm start has no need of, in the result that comes with it. */
  private static final List<String> BULK = List.of("x", "duals", "ray");

  private final JobStore store;
  private final Database database;
  private final ChunkStore parts;
  private final Capacity room;
  private final HeapLedger ledger;
  private final JobQueue queue;
  private final QuickStarts quick;
  private final StorageQuota quota;

  Intake(
      JobStore store,
      Database database,
      ChunkStore parts,
      Capacity room,
      HeapLedger ledger,
      JobQueue queue,
      QuickStarts quick,
      StorageQuota quota) {
    this.store = store;
    this.database = database;
    this.parts = parts;
    this.room = room;
    this.ledger = ledger;
    this.queue = queue;
    this.quick = quick;
    this.quota = quota;
  }

  /** The start is used if the request names no job to start from. */
  Job submit(
      String owner,
      ProblemKind kind,
      Submission sent,
      @Nullable String key,
      Supplier<@Nullable Outcome> start) {
    database.requireUp();
    String name = name(sent.spec());
    JobStore.Once once = key == null ? null : once(key, kind, sent);
    Input from = sent.spec().get("solver").get("warmStartFrom");
    while (true) {
      Optional<Job> first = repeated(owner, once, kind, sent);
      if (first.isPresent()) {
        return first.get();
      }
      Outcome warm = from.isPresent() ? warmStart(owner, from) : start.get();
      Submission submission = new Submission(withoutName(sent.spec()), sent.files(), warm);
      // A start that was not asked for by name only saves time, and is not worth a refusal.
      if (warm != null
          && !from.isPresent()
          && !warm.result().containsKey(Results.MODEL)
          && memoryBytes(kind, submission) > room.largestJob()) {
        submission = new Submission(submission.spec(), sent.files(), null);
      }
      Job job = accept(owner, kind, name, submission, once);
      if (job != null) {
        return job;
      }
    }
  }

  static Input withoutName(Input spec) {
    return FieldPath.of(Jobs.NAME.name()).with(spec, null);
  }

  /** The point of a job that has ended with one, and the rest of its result. */
  @Nullable Outcome pointOf(JobRow row) {
    String part = row.outcomePart();
    if (part == null || !row.state().hasEnded()) {
      return null;
    }
    try (HeapLedger.Hold ignored = ledger.hold(2 * parts.size(row.id(), part))) {
      Outcome outcome = Layouts.outcome(parts.open(row.id(), part));
      BULK.forEach(outcome.result()::remove);
      return outcome.x().length > 0 ? outcome : null;
    }
  }

  /**
   * Null if the job's key has been taken meanwhile. If running jobs hold the memory that validating
   * needs, or it takes long, the job is accepted on its sizes and is validated when it starts.
   */
  private @Nullable Job accept(
      String owner,
      ProblemKind kind,
      @Nullable String name,
      Submission submission,
      JobStore.@Nullable Once once) {
    long bytes =
        room.requireFit(
            memoryBytes(kind, submission), () -> kind.whatWouldFit(submission, room.largestJob()));
    try (Capacity.Lease lease = room.reserve(bytes)) {
      Task task =
          lease == null ? null : Validation.brief(submission, () -> kind.prepare(submission));
      boolean atOnce = lease != null && task != null && lease.isQuick() && quick.reserve();
      JobRow row = JobRow.of(Job.accepted(kind.name(), name, atOnce), Origin.current(owner), bytes);
      QuickStarts.Insert insert = ending -> insert(row, once, submission, ending);
      if (lease != null && task != null && atOnce) {
        return quick.start(row, lease.passOn(task), insert) ? row.job().asQueued() : null;
      }
      if (!insert.with(null)) {
        return null;
      }
      if (lease != null && task != null) {
        lease.closeKeeping(row.id(), task);
      }
      queue.wake();
      return row.job();
    }
  }

  private static @Nullable String name(Input spec) {
    Input name = spec.get(Jobs.NAME.name());
    if (!name.isPresent()) {
      return null;
    }
    String text = name.text();
    if (text.codePointCount(0, text.length()) > LONGEST_NAME
        || text.codePoints().anyMatch(Character::isISOControl)) {
      throw name.mustBe("one line of at most " + LONGEST_NAME + " characters");
    }
    return text;
  }

  private boolean insert(
      JobRow row,
      JobStore.@Nullable Once once,
      Submission submission,
      @Nullable Consumer<JdbcClient> ending) {
    boolean stored = false;
    try {
      ChunkStore.Draft body =
          parts.draft(row.id(), ChunkStore.SUBMISSION, Layouts.of(submission), sql -> {});
      quota.charge(row.owner(), body.size());
      stored = store.insert(row, once, body, ending);
      return stored;
    } finally {
      if (!stored) {
        parts.discard(row.id());
      }
    }
  }

  private static double memoryBytes(ProblemKind kind, Submission submission) {
    long estimate = kind.memoryBytes(submission);
    Outcome warm = submission.warmStart();
    double bytes = estimate < 0 ? Long.MAX_VALUE : (double) estimate;
    if (warm != null) {
      long duals = Arrays.stream(warm.duals()).mapToLong(dual -> dual.length).sum();
      bytes += (double) Double.BYTES * (warm.x().length + duals);
    }
    return bytes;
  }

  private Outcome warmStart(String owner, Input from) {
    JobRow row =
        store.find(owner, from.text()).orElseThrow(() -> from.mustBe("the id of one of your jobs"));
    Outcome point = pointOf(row);
    if (point != null) {
      return point;
    }
    throw from.invalid(
        "names a job that is %s and has no point. Name one that has finished with a result."
            .formatted(row.state().label()));
  }

  private Optional<Job> repeated(
      String owner, JobStore.@Nullable Once once, ProblemKind kind, Submission sent) {
    if (once == null) {
      return Optional.empty();
    }
    Optional<JobRow> first = store.findByKey(owner, once.key());
    String stored = first.map(JobRow::fingerprint).orElse(once.fingerprint());
    // Version 1.0 took its fingerprints of the request as it was spelled.
    if (!stored.equals(once.fingerprint())
        && !stored.equals(digest(values(kind, sent), Binary::write))) {
      throw new JobException(
          JobException.Reason.CONFLICT,
          "This Idempotency-Key was used for job %s, whose request was different. Use a new key."
              .formatted(first.orElseThrow().id()));
    }
    return first.map(JobRow::job);
  }

  private static JobStore.Once once(String key, ProblemKind kind, Submission sent) {
    if (key.isEmpty() || key.length() > LONGEST_KEY) {
      throw new InvalidInputException(
          "Idempotency-Key",
          "has %d characters. Give 1 to %d, such as a UUID.".formatted(key.length(), LONGEST_KEY));
    }
    return new JobStore.Once(
        digest(List.of(key), Binary::write), digest(values(kind, sent), Binary::writeCanonical));
  }

  private static List<?> values(ProblemKind kind, Submission sent) {
    return List.of(kind.name(), Layouts.of(sent));
  }

  private static String digest(List<?> values, BiConsumer<List<?>, OutputStream> writer) {
    try {
      MessageDigest sha = MessageDigest.getInstance("SHA-256");
      writer.accept(values, new DigestOutputStream(OutputStream.nullOutputStream(), sha));
      return HexFormat.of().formatHex(sha.digest());
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }
}
