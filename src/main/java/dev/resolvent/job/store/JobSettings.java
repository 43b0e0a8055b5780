package dev.resolvent.job.store;

import dev.resolvent.input.Limits;
import dev.resolvent.runtime.Internal;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.util.unit.DataSize;

/**
 * The settings of the store and the queue.
 *
 * @param dataDir the embedded database's folder
 * @param workers jobs solved at once, short ones apart; left out, one for each core
 * @param memory the heap that jobs may hold together; left out, {@link #defaultMemoryBytes}
 * @param retention how long a finished job is kept
 * @param heartbeat how often a worker shows that it is alive
 * @param warmUp whether the hot loops are compiled before the service is ready
 * @param warmUpInBackground whether it is ready first, while large jobs wait for the compiling
 */
@ConfigurationProperties("resolvent")
@Internal
public record JobSettings(
    @DefaultValue("data") String dataDir,
    @Nullable Integer workers,
    @Nullable DataSize memory,
    @DefaultValue("7d") Duration retention,
    @DefaultValue("2s") Duration heartbeat,
    @DefaultValue("true") boolean warmUp,
    @DefaultValue("false") boolean warmUpInBackground,
    @DefaultValue Ceilings limits) {

  public JobSettings {
    require(workers == null || workers >= 0, "workers", workers, "0 or more");
    require(memory == null || memory.toBytes() > 0, "memory", memory, "a size such as 2GB");
    require(retention.toMillis() > 0, "retention", retention, "a time such as 7d");
    require(heartbeat.toMillis() > 0, "heartbeat", heartbeat, "a time such as 2s");
  }

  public boolean warmsUp() {
    return warmUp && slots() > 0;
  }

  public Path folder() {
    return Path.of(dataDir).toAbsolutePath().normalize();
  }

  public int slots() {
    return workers != null ? workers : Runtime.getRuntime().availableProcessors();
  }

  public long memoryBytes() {
    return memory != null ? memory.toBytes() : defaultMemoryBytes();
  }

  /**
   * The usable heap less a reserve for uploads and the collector: a fifth of the first gigabyte and
   * a tenth of the rest.
   */
  public static long defaultMemoryBytes() {
    long heap = usableHeapBytes();
    return heap - heap / 10 - Math.min(heap, DataSize.ofGigabytes(1).toBytes()) / 10;
  }

  /** The heap less what the idle service holds. */
  public static long usableHeapBytes() {
    return Runtime.getRuntime().maxMemory() - DataSize.ofMegabytes(32).toBytes();
  }

  private static void require(boolean holds, String name, @Nullable Object value, String wanted) {
    if (!holds) {
      throw new IllegalArgumentException(
          "resolvent.%s is %s. Give %s.".formatted(name, value, wanted));
    }
  }

  /**
   * How much may be sent, wait and be stored, and the fields of {@link Limits}, which has their
   * defaults.
   */
  public record Ceilings(
      @DefaultValue("10000") int queue,
      @DefaultValue("2000") int queuePerOwner,
      @Nullable DataSize storagePerOwner,
      @DefaultValue("512MB") DataSize bodySize,
      @Nullable Integer terms,
      @Nullable Integer dimensions,
      @Nullable Integer pixels,
      @Nullable DataSize xlsxSize,
      @Nullable Long iterations,
      @Nullable Duration solveTime) {

    public Limits ofProblems() {
      Limits usual = Limits.DEFAULT;
      return new Limits(
          Objects.requireNonNullElse(terms, usual.terms()),
          Objects.requireNonNullElse(dimensions, usual.dimensions()),
          Objects.requireNonNullElse(pixels, usual.pixels()),
          xlsxSize == null ? usual.xlsxBytes() : xlsxSize.toBytes(),
          Objects.requireNonNullElse(iterations, usual.iterations()),
          solveTime == null ? usual.solveSeconds() : solveTime.toMillis() / 1e3);
    }
  }
}
