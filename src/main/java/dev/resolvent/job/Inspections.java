package dev.resolvent.job;

import dev.resolvent.input.Input;
import dev.resolvent.input.InvalidInputException;
import dev.resolvent.job.run.Capacity;
import dev.resolvent.job.store.JobException;
import dev.resolvent.job.store.Views;
import dev.resolvent.problem.Inspection;
import dev.resolvent.problem.Submission;
import dev.resolvent.runtime.Internal;
import dev.resolvent.runtime.Stop;
import java.io.IOException;
import java.io.OutputStream;
import org.springframework.stereotype.Component;
import tools.jackson.databind.json.JsonMapper;

/** Answers a kind's inspections, within the memory for jobs and a short time. */
@Component
@Internal
public class Inspections {
  /** There is no job to cancel, so the work must end by itself. */
  private static final int SECONDS = 30;

  private final Capacity capacity;

  Inspections(Capacity capacity) {
    this.capacity = capacity;
  }

  public Spool answer(Inspection inspection, Submission named, Input query) {
    Submission sent = new Submission(Intake.withoutName(named.spec()), named.files(), null);
    long bytes = capacity.requireFit(inspection.memoryBytes().applyAsLong(sent), () -> "");
    try (Capacity.Lease lease = capacity.reserve(bytes)) {
      if (lease == null) {
        throw new JobException(
            JobException.Reason.UNAVAILABLE,
            "Running jobs hold the memory that this request needs. Try again later.");
      }
      return Stop.within(
          () -> false,
          0,
          SECONDS,
          () -> Spool.of(out -> write(inspection.reply(), sent, query, out)));
    } catch (Stop.Stopped e) {
      throw new InvalidInputException(
          InvalidInputException.Reason.TOO_LARGE,
          "",
          "takes over " + SECONDS + " seconds to read. Send less, or submit it as a job.");
    }
  }

  private static void write(Inspection.Reply reply, Submission sent, Input query, OutputStream out)
      throws IOException {
    if (reply instanceof Inspection.AsJson json) {
      JsonMapper.shared().writeValue(out, Views.finite(json.reader().apply(sent, query)));
    } else {
      ((Inspection.AsFile) reply).writer().write(sent, query, out);
    }
  }
}
