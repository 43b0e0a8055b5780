package dev.resolvent.job.store;

import dev.resolvent.runtime.Internal;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.health.contributor.Health;
import org.springframework.boot.health.contributor.HealthIndicator;
import org.springframework.boot.sql.init.dependency.DependsOnDatabaseInitialization;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.dao.DataAccessException;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.DataSourceTransactionManager;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Component;
import org.springframework.transaction.TransactionException;
import org.springframework.transaction.TransactionSystemException;
import org.springframework.transaction.support.TransactionTemplate;

/** The one way to the database. A failure makes it unavailable until a trial write succeeds. */
@Component
@DependsOnDatabaseInitialization
@Internal
public class Database implements HealthIndicator {
  private static final Logger LOG = LoggerFactory.getLogger(Database.class);
  private static final int TRIAL_BYTES = 1 << 20;

  private final @Nullable DataFolder folder;
  private final JdbcClient reader;
  private final JdbcClient writer;
  private final TransactionTemplate transaction;
  private volatile boolean up = true;
  private volatile long upSince = System.nanoTime();

  Database(DataSource source, Optional<DataFolder> embedded) {
    this.folder = embedded.orElse(null);
    this.reader = JdbcClient.create(folder == null ? source : folder.readers());
    this.writer = JdbcClient.create(source);
    this.transaction = new TransactionTemplate(new DataSourceTransactionManager(source));
  }

  public <T> T read(Function<JdbcClient, T> query) {
    return guarded(() -> query.apply(reader));
  }

  /** Runs the statements as one transaction. */
  <T> T write(Function<JdbcClient, T> statements) {
    return guarded(() -> transaction.execute(status -> statements.apply(writer)));
  }

  public void change(Consumer<JdbcClient> statements) {
    write(
        sql -> {
          statements.accept(sql);
          return true;
        });
  }

  /** Runs work that is repeated anyway, so that a failure only skips it. */
  public void orSkip(Runnable work) {
    try {
      work.run();
    } catch (JobException e) {
      LOG.debug("Skipped while the database is unavailable", e);
    }
  }

  /** The same, but it does not wait for a database that is known to be down. */
  public void ifAvailable(Runnable work) {
    if (up) {
      orSkip(work);
    }
  }

  public void requireUp() {
    if (!up) {
      throw unavailable(null);
    }
  }

  public boolean isEmbedded() {
    return folder != null;
  }

  public boolean isUp() {
    return up;
  }

  public boolean hasBeenUpFor(Duration time) {
    return up && System.nanoTime() - upSince >= time.toNanos();
  }

  @Override
  public Health health() {
    return (up ? Health.up() : Health.down()).build();
  }

  /** A full disk still answers queries, so only a write shows that the trouble is over. */
  @Scheduled(fixedDelay = 500)
  void probe() {
    if (up && (folder == null || folder.freeBytes() > TRIAL_BYTES)) {
      String query = folder == null ? "select 1" : "pragma wal_checkpoint(passive)";
      orSkip(() -> read(sql -> sql.sql(query).query().singleRow()));
    } else {
      orSkip(this::tryWriting);
    }
  }

  private void tryWriting() {
    String id = Ids.next();
    change(
        sql -> {
          sql.sql("insert into chunks values (?, 'trial', 0, ?)")
              .params(id, new byte[TRIAL_BYTES])
              .update();
          sql.sql("delete from chunks where job_id = ?").param(id).update();
        });
    if (!up) {
      upSince = System.nanoTime();
      up = true;
      LOG.info("The database is available again.");
    }
  }

  private <T> T guarded(Supplier<T> work) {
    try {
      return work.get();
    } catch (DataAccessException | TransactionException e) {
      if (up) {
        up = false;
        Throwable first = e instanceof TransactionSystemException t ? t.getOriginalException() : e;
        Throwable cause = NestedExceptionUtils.getMostSpecificCause(first == null ? e : first);
        LOG.error("The database is unavailable: {}", cause.toString());
      }
      if (folder != null) {
        // SQLite rolls back by itself on a full disk, and its driver then loses track.
        folder.writer().getHikariPoolMXBean().softEvictConnections();
      }
      throw unavailable(e);
    }
  }

  private static JobException unavailable(@Nullable Throwable cause) {
    return new JobException(
        JobException.Reason.UNAVAILABLE,
        "The job store is down or its disk is full. Try again shortly.",
        cause);
  }
}
