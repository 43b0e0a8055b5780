package dev.resolvent.job.run;

import dev.resolvent.input.InvalidInputException;
import dev.resolvent.job.store.Attempts;
import dev.resolvent.job.store.JobRow;
import dev.resolvent.job.store.JobSettings;
import dev.resolvent.problem.Task;
import dev.resolvent.runtime.Internal;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/**
 * This instance's slots and memory. A job needs one of the {@code workers} slots unless it is
 * quick: small, and in its first half second. Some memory is kept for quick jobs alone.
 */
@Component
@Internal
public class Capacity {
  public static final double QUICK_SECONDS = 0.5;

  /** A job this close to failing never runs beside another, which it might take down with it. */
  static final int SUSPECT_DEATHS = Attempts.TRIES - 1;

  private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(1);
  private static final long RECHECK_MILLIS = 20;
  private static final int MEGABYTE = 1 << 20;

  /**
   * Until the vector loops are compiled they are slow, and a larger job than this waits for them.
   */
  private static final long COLD_BYTES = 2L * MEGABYTE;

  private final int slots;
  private final long budget;
  private final long small;
  private final Set<Lease> leases = new HashSet<>();
  private final Map<String, Prepared> prepared = new HashMap<>();
  private final HeapLedger ledger;
  private volatile long largestNow;

  Capacity(JobSettings settings, HeapLedger ledger) {
    this.slots = settings.slots();
    this.budget = settings.memoryBytes();
    this.small = Math.min(64 * MEGABYTE, budget / 8);
    this.ledger = ledger;
    this.largestNow = settings.warmsUp() ? COLD_BYTES : Long.MAX_VALUE;
  }

  /**
   * What could start now, as the most memory that it may need; negative if nothing could.
   *
   * @param deaths a job must have died less often than this
   */
  public record Vacancy(long quickBytes, long slottedBytes, int deaths) {}

  private record Prepared(Task task, long bytes, HeapLedger.Hold hold, long since) {}

  /** Memory, and perhaps a slot, held until it is closed. */
  public final class Lease implements AutoCloseable {
    private final long bytes;
    private final HeapLedger.Hold hold;
    private volatile boolean suspect;
    private volatile boolean slotted;
    private @Nullable Task task;

    private Lease(long bytes, HeapLedger.Hold hold, boolean slotted, boolean suspect) {
      this.bytes = bytes;
      this.hold = hold;
      this.slotted = slotted;
      this.suspect = suspect;
    }

    public boolean isSlotted() {
      return slotted;
    }

    void clearSuspicion() {
      suspect = false;
    }

    /** The task that was prepared when the job was submitted, if it was kept; given only once. */
    @Nullable Task takeTask() {
      Task taken = task;
      task = null;
      return taken;
    }

    /** Takes a slot for a job that is no longer quick, if there is one. */
    public boolean promote() {
      synchronized (Capacity.this) {
        slotted |= hasFreeSlot() && held(Lease::isHeavy) + bytes <= largestJob();
        return slotted;
      }
    }

    /** Whether its job could start with no slot. */
    public boolean isQuick() {
      return bytes <= Math.min(small, largestNow);
    }

    /** Passes the memory to the lease of a run, after which closing this one does nothing. */
    public Lease passOn(Task ready) {
      synchronized (Capacity.this) {
        Lease next = new Lease(bytes, hold, false, false);
        next.task = ready;
        leases.remove(this);
        leases.add(next);
        return next;
      }
    }

    /** Keeps the task for a worker, for a moment and only while the memory is not needed. */
    public void closeKeeping(String id, Task ready) {
      synchronized (Capacity.this) {
        if (slots > 0 && leases.remove(this)) {
          prepared.put(id, new Prepared(ready, bytes, hold, System.nanoTime()));
        }
      }
    }

    @Override
    public void close() {
      synchronized (Capacity.this) {
        if (leases.remove(this)) {
          hold.close();
        }
        Capacity.this.notifyAll();
      }
    }

    private boolean isHeavy() {
      return slotted || bytes > small;
    }
  }

  void warmedUp() {
    largestNow = Long.MAX_VALUE;
  }

  public long largestJob() {
    return budget - small;
  }

  /** Refuses an estimate that no job may have; a negative one has overflowed. */
  public long requireFit(double estimate, Supplier<String> whatWouldFit) {
    double bytes = estimate < 0 ? Long.MAX_VALUE : estimate;
    if (bytes > largestJob()) {
      throw new InvalidInputException(
          InvalidInputException.Reason.TOO_LARGE,
          "",
          "needs about %d MB of memory, and this server gives a job at most %d MB."
                  .formatted((long) Math.ceil(bytes / MEGABYTE), largestJob() / MEGABYTE)
              + " Send a smaller problem, or start the server with a larger heap (-Xmx)."
              + (" " + whatWouldFit.get()).stripTrailing());
    }
    return (long) bytes;
  }

  public synchronized long heldBytes() {
    return held(lease -> true);
  }

  public synchronized Vacancy vacancy() {
    boolean suspect = leases.stream().anyMatch(lease -> lease.suspect);
    return new Vacancy(
        Math.min(Math.min(small, largestNow), free(false)),
        hasFreeSlot() ? Math.min(largestNow, free(true)) : -1,
        suspect ? SUSPECT_DEATHS : Integer.MAX_VALUE);
  }

  /** Memory for preparing a submission, or null if running jobs hold it for over a second. */
  public synchronized @Nullable Lease reserve(long bytes) {
    long end = System.nanoTime() + PATIENCE_NANOS;
    try {
      while (bytes > free(bytes > small)) {
        if (end - System.nanoTime() <= 0) {
          return null;
        }
        // Requests give memory back too, and send no signal here.
        TimeUnit.MILLISECONDS.timedWait(this, RECHECK_MILLIS);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return null;
    }
    return grant(bytes, false, false);
  }

  /** Room to run the job, or null if it has to wait. */
  synchronized @Nullable Lease admit(JobRow row) {
    Vacancy vacancy = vacancy();
    long bytes = row.memoryBytes();
    boolean quick = row.runSeconds() < QUICK_SECONDS && bytes <= vacancy.quickBytes();
    if (row.deaths() >= vacancy.deaths() || (!quick && bytes > vacancy.slottedBytes())) {
      return null;
    }
    Prepared ready = prepared.remove(row.id());
    if (ready != null) {
      ready.hold().close();
    }
    Lease lease = grant(bytes, !quick, row.deaths() >= SUSPECT_DEATHS);
    if (lease != null && ready != null) {
      lease.task = ready.task();
    }
    return lease;
  }

  public synchronized void dropStaleTasks() {
    long now = System.nanoTime();
    dropTasks(ready -> now - ready.since() > PATIENCE_NANOS);
  }

  private void dropTasks(Predicate<Prepared> which) {
    prepared.values().stream().filter(which).forEach(ready -> ready.hold().close());
    prepared.values().removeIf(which);
  }

  private @Nullable Lease grant(long bytes, boolean slotted, boolean suspect) {
    if (bytes > Math.min(ledger.free(), budget - heldBytes() - preparedBytes())) {
      dropTasks(ready -> true);
    }
    HeapLedger.Hold hold = ledger.tryHold(bytes);
    if (hold == null) {
      return null;
    }
    Lease lease = new Lease(bytes, hold, slotted, suspect);
    leases.add(lease);
    return lease;
  }

  private long preparedBytes() {
    return prepared.values().stream().mapToLong(Prepared::bytes).sum();
  }

  private boolean hasFreeSlot() {
    return leases.stream().filter(Lease::isSlotted).count() < slots;
  }

  private long free(boolean heavy) {
    long free = Math.min(budget - heldBytes(), ledger.free() + preparedBytes());
    return heavy ? Math.min(free, largestJob() - held(Lease::isHeavy)) : free;
  }

  private long held(Predicate<Lease> which) {
    return leases.stream().filter(which).mapToLong(lease -> lease.bytes).sum();
  }
}
