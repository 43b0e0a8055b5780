package dev.resolvent.job.run;

import dev.resolvent.job.store.Binary;
import dev.resolvent.job.store.Layouts;
import dev.resolvent.problem.Submission;
import dev.resolvent.problem.Task;
import dev.resolvent.runtime.Internal;
import dev.resolvent.runtime.Stop;
import java.io.OutputStream;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.apache.commons.io.output.CountingOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * Bounds the time of validating a submission. Some checks are costly, such as the norm that given
 * steps must respect. Those are left to the job, which has a time limit and can be cancelled.
 */
@Internal
public final class Validation {
  private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

  /** Enough to load the classes of a file's reader, the first time that it is used. */
  private static final double LEAST_SECONDS = 2;

  /** The slowest readers, of text and of compressed files, are about this fast. */
  private static final double BYTES_PER_SECOND = 5e6;

  private Validation() {}

  /** The task, or null if it takes longer to make than reading its data can explain. */
  public static @Nullable Task brief(Submission submission, Supplier<Task> prepare) {
    try {
      return Stop.within(overrun(submission), 0, Double.POSITIVE_INFINITY, prepare);
    } catch (Stop.Stopped e) {
      return null;
    }
  }

  /** The time that validation may take, and that does not count against a job's limit. */
  static double allowedSeconds(Submission submission) {
    CountingOutputStream size = new CountingOutputStream(OutputStream.nullOutputStream());
    Binary.write(Layouts.of(submission), size);
    return LEAST_SECONDS + size.getByteCount() / BYTES_PER_SECOND;
  }

  /** By processor time, so that a busy machine does not turn a 400 into a failed job. */
  private static BooleanSupplier overrun(Submission submission) {
    long allowed = (long) (1e9 * allowedSeconds(submission));
    long thread = Thread.currentThread().getId();
    long start = System.nanoTime();
    long used = THREADS.getThreadCpuTime(thread);
    return () ->
        System.nanoTime() - start > allowed
            && (used < 0 || THREADS.getThreadCpuTime(thread) - used > allowed);
  }
}
