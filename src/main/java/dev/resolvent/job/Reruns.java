package dev.resolvent.job;

import dev.resolvent.input.Field;
import dev.resolvent.input.Input;
import dev.resolvent.input.Schema;
import dev.resolvent.job.run.HeapLedger;
import dev.resolvent.job.run.KnownKinds;
import dev.resolvent.job.store.ChunkStore;
import dev.resolvent.job.store.Job;
import dev.resolvent.job.store.JobRow;
import dev.resolvent.job.store.Layouts;
import dev.resolvent.problem.FieldPath;
import dev.resolvent.problem.Outcome;
import dev.resolvent.problem.Results;
import dev.resolvent.problem.Submission;
import dev.resolvent.solver.Status;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Makes a new job from a stored one's request, with some fields or files changed. */
@Component
class Reruns {
  /** The names alone are checked here; routes.yaml describes the fields. */
  private static final Schema.Struct FIELDS =
      Schema.Struct.of(
          "Rerun", Field.optional("set", Schema.TEXT, ""), Field.optional("warm", Schema.FLAG, ""));

  /** The last point of such a run may be far from any solution. */
  private static final List<String> NO_START =
      Stream.of(Status.INFEASIBLE, Status.UNBOUNDED, Status.BREAKDOWN).map(Status::label).toList();

  private final Intake intake;
  private final ChunkStore parts;
  private final KnownKinds kinds;
  private final HeapLedger ledger;

  Reruns(Intake intake, ChunkStore parts, KnownKinds kinds, HeapLedger ledger) {
    this.intake = intake;
    this.parts = parts;
    this.kinds = kinds;
    this.ledger = ledger;
  }

  Job submit(JobRow old, Submission changes, @Nullable String key) {
    Input asked = changes.spec().object(FIELDS);
    Input set = asked.get("set").or(Map.of());
    if (!(set.value() instanceof Map<?, ?> values)) {
      throw set.mustBe("an object, such as {\"terms[1].function.weight\": 0.05}");
    }
    long stored = parts.size(old.id(), ChunkStore.SUBMISSION);
    // Short arrays and small objects take several times their stored size.
    try (HeapLedger.Hold ignored = ledger.hold(stored + Math.min(3 * stored, old.memoryBytes()))) {
      Submission request = Layouts.submission(parts.open(old.id(), ChunkStore.SUBMISSION));
      Input spec = FieldPath.of(Jobs.NAME.name()).with(request.spec(), old.job().name());
      // That job may be gone; its point is stored with the request.
      if (spec.get("solver").get("warmStartFrom").isPresent()) {
        spec = FieldPath.of("solver.warmStartFrom").with(spec, null);
      }
      Submission changed = change(spec, new TreeMap<>(request.files()), values, changes.files());
      boolean warm = asked.get("warm").or(true).flag();
      return intake.submit(
          old.owner(),
          kinds.named(old.job().kind()),
          changed,
          key,
          () -> warm ? start(old, request.warmStart()) : null);
    }
  }

  /** Every index is that of the old request, so items are removed last, and from the end. */
  private static Submission change(
      Input spec, Map<String, byte[]> files, Map<?, ?> values, Map<String, byte[]> newFiles) {
    List<FieldPath> removed = new ArrayList<>();
    for (String name : newFiles.keySet()) {
      FieldPath path = FieldPath.of(name);
      // What stood beside an old file stays. A value gives way, but an item keeps its place.
      if (!files.containsKey(name)) {
        spec = path.with(spec, name.endsWith("]") ? Map.of() : null);
      }
      files.keySet().removeIf(file -> path.covers(FieldPath.of(file)));
    }
    for (Map.Entry<?, ?> entry : values.entrySet()) {
      FieldPath path = FieldPath.of(entry.getKey().toString());
      files.keySet().removeIf(file -> path.covers(FieldPath.of(file)));
      if (entry.getValue() == null) {
        removed.add(path);
      } else {
        spec = path.with(spec, entry.getValue());
      }
    }
    files.putAll(newFiles);
    removed.sort(Collections.reverseOrder(FieldPath.ORDER));
    for (FieldPath path : removed) {
      spec = path.with(spec, null);
      Map<String, byte[]> before = new TreeMap<>(files);
      files.clear();
      before.forEach((name, file) -> files.put(FieldPath.of(name).after(path).toString(), file));
    }
    return new Submission(spec, files, null);
  }

  /** The old job's point, or where that job started from if it has none that is of use. */
  private @Nullable Outcome start(JobRow old, @Nullable Outcome itsOwnStart) {
    Outcome point = intake.pointOf(old);
    boolean usable =
        point != null
            && !NO_START.contains(Objects.toString(point.result().get("status")))
            && Arrays.stream(point.x()).allMatch(Double::isFinite);
    if (point == null || !usable) {
      return itsOwnStart;
    }
    // A start's model fills the fields that a request leaves out, so it goes only where it went.
    if (itsOwnStart == null || !itsOwnStart.result().containsKey(Results.MODEL)) {
      point.result().remove(Results.MODEL);
    }
    return point;
  }
}
