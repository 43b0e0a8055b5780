package dev.resolvent.job.store;

import dev.resolvent.input.InvalidInputException;
import dev.resolvent.runtime.Internal;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import org.springframework.util.unit.DataSize;

/**
 * Refuses a submission that would take its owner past the storage quota. An accepted job always
 * stores its result. Adding up an owner's jobs takes time, so the sum is kept for a moment, and
 * this instance's submissions are added to it.
 */
@Component
@Internal
public class StorageQuota {
  /** A sum is kept this many times as long as it took, so that summing takes at most 5%. */
  private static final int KEEP_PER_SUM = 20;

  private static final double MEGABYTE = 1 << 20;

  private final Database database;
  private final @Nullable DataSize quota;
  private final Map<String, Usage> byOwner = new ConcurrentHashMap<>();

  private record Usage(AtomicLong bytes, long staleAtNanos) {}

  StorageQuota(Database database, JobSettings settings) {
    this.database = database;
    this.quota = settings.limits().storagePerOwner();
  }

  /** Counts a submission that is not in the database yet, as far as its owner's jobs go. */
  public void charge(String owner, long bytes) {
    if (quota == null) {
      return;
    }
    if (bytes > quota.toBytes()) {
      throw new InvalidInputException(
          InvalidInputException.Reason.TOO_LARGE,
          "",
          "takes %.1f MB to store, and an owner may store %.1f MB. Send less, or raise the quota."
              .formatted(bytes / MEGABYTE, quota.toBytes() / MEGABYTE));
    }
    byOwner.values().removeIf(usage -> System.nanoTime() - usage.staleAtNanos() > 0);
    AtomicLong used = byOwner.computeIfAbsent(owner, this::sum).bytes();
    if (used.addAndGet(bytes) > quota.toBytes()) {
      throw new JobException(
          JobException.Reason.QUEUE_FULL,
          "Your jobs store %.1f MB, and this one would pass the quota of %.1f MB."
                  .formatted(used.addAndGet(-bytes) / MEGABYTE, quota.toBytes() / MEGABYTE)
              + " Delete some, or wait until they expire.");
    }
  }

  /** After a delete, so that its space can be used at once. */
  public void forget(String owner) {
    byOwner.remove(owner);
  }

  private Usage sum(String owner) {
    long start = System.nanoTime();
    long bytes =
        database.read(
            sql ->
                sql.sql(
                        """
                        select coalesce(sum(coalesce(length(history), 0) + coalesce(length(summary), 0)
                          + (select coalesce(sum(length(data)), 0) from chunks where job_id = id)), 0)
                        from jobs where owner = ?\
                        """)
                    .param(owner)
                    .query(Long.class)
                    .single());
    long now = System.nanoTime();
    return new Usage(new AtomicLong(bytes), now + KEEP_PER_SUM * (now - start));
  }
}
