package dev.resolvent.job.store;

import com.zaxxer.hikari.HikariDataSource;
import dev.resolvent.runtime.Internal;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.function.LongSupplier;
import org.springframework.boot.diagnostics.AbstractFailureAnalyzer;
import org.springframework.boot.diagnostics.FailureAnalysis;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteDataSource;

/** The embedded SQLite database, locked to this process for as long as it lives. */
@Internal
public final class DataFolder implements AutoCloseable {
  /** SQLite's own limit. */
  static final long MOST_PAGES = 0xfffffffeL;

  private static final String FILE = "resolvent.db";
  private static final int PAGE_BYTES = 4096;

  /** The log grows with a large write, and is cut back afterwards: to this, on a disk with room. */
  private static final long LOG_BYTES = 64 << 20;

  private final Path folder;
  private final Disk disk;
  private final long logBytes;
  private final boolean measurable;
  private final FileChannel lock;
  private final HikariDataSource writer;
  private final HikariDataSource readers;

  /** The size of the folder's disk, and what is left of it. */
  public record Disk(LongSupplier totalBytes, LongSupplier freeBytes) {
    public static Disk of(Path folder) {
      return new Disk(folder.toFile()::getTotalSpace, folder.toFile()::getUsableSpace);
    }
  }

  public DataFolder(Path folder, Disk disk) {
    this.folder = folder;
    this.lock = lock(folder);
    this.disk = disk;
    long total = disk.totalBytes().getAsLong();
    // A file system that does not tell its size gives 0.
    this.logBytes = total == 0 ? LOG_BYTES : Math.min(LOG_BYTES, total / 8);
    this.measurable = total > 0;
    this.writer = pool("writer", 1);
    this.readers = pool("readers", 8);
  }

  /** SQLite has one writer at a time. Queueing for one connection is faster than its retries. */
  public HikariDataSource writer() {
    return writer;
  }

  HikariDataSource readers() {
    return readers;
  }

  /**
   * How large the database may grow. Deleting writes to the log, and needs the log copied into the
   * file, so twice the log's size is kept in reserve. A new page is written to both, and so takes
   * twice its size from what is left. SQLite raises a limit that is too low to the present size.
   */
  long allowedPages() {
    if (!measurable) {
      return MOST_PAGES;
    }
    long spare = Math.max(0, disk.freeBytes().getAsLong() - 2 * logBytes);
    long bytes = folder.resolve(FILE).toFile().length() + spare / 2;
    return Math.max(1, Math.min(MOST_PAGES, bytes / PAGE_BYTES));
  }

  @Override
  public void close() throws IOException {
    readers.close();
    writer.close();
    lock.close();
  }

  private HikariDataSource pool(String name, int size) {
    SQLiteConfig config = new SQLiteConfig();
    config.setJournalMode(SQLiteConfig.JournalMode.WAL);
    config.setSynchronous(SQLiteConfig.SynchronousMode.FULL);
    config.setJournalSizeLimit((int) logBytes);
    config.setTempStore(SQLiteConfig.TempStore.MEMORY);
    config.setBusyTimeout(10_000);
    config.setGetGeneratedKeys(false);
    SQLiteDataSource file = new SQLiteDataSource(config);
    file.setUrl("jdbc:sqlite:" + folder.resolve(FILE).toUri());
    HikariDataSource pool = new HikariDataSource();
    pool.setDataSource(file);
    // Database.probe copies the log into the file, so that a commit seldom has to.
    pool.setConnectionInitSql("pragma wal_autocheckpoint = " + logBytes / 2 / PAGE_BYTES);
    pool.setPoolName(name);
    pool.setMaximumPoolSize(size);
    return pool;
  }

  private static FileChannel lock(Path folder) {
    try {
      Path file = Files.createDirectories(folder).resolve("lock");
      FileChannel channel =
          FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
      if (tryLock(channel)) {
        return channel;
      }
      channel.close();
    } catch (IOException e) {
      throw new Unusable(
          "The data folder " + folder + " cannot be written (" + e + ").",
          "Set resolvent.data-dir to a folder that this user may write to.");
    }
    throw new Unusable(
        "The data folder " + folder + " is in use by another Resolvent process.",
        "Stop that process, or set resolvent.data-dir to another folder."
            + " To run several instances, give them one PostgreSQL spring.datasource.url.");
  }

  private static boolean tryLock(FileChannel channel) throws IOException {
    try {
      return channel.tryLock() != null;
    } catch (OverlappingFileLockException e) {
      return false;
    }
  }

  static final class Unusable extends RuntimeException {
    private static final long serialVersionUID = 1;
    private final String action;

    Unusable(String problem, String action) {
      super(problem);
      this.action = action;
    }
  }

  /** Prints the refusal in place of a stack trace. */
  static final class Analyzer extends AbstractFailureAnalyzer<Unusable> {
    @Override
    protected FailureAnalysis analyze(Throwable failure, Unusable cause) {
      return new FailureAnalysis(cause.getMessage(), cause.action, cause);
    }
  }
}
