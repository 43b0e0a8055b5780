package dev.resolvent.job.store;

import com.zaxxer.hikari.HikariDataSource;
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

  /** A stalled instance must not keep a job's row locked against its successor. */
  private static final String END_IF_STALLED =
      "set local idle_in_transaction_session_timeout = '10s'";

  private final DataSource source;
  private final @Nullable GroupCommit embedded;
  private final JdbcClient reader;
  private final JdbcClient writer;
  private final TransactionTemplate transaction;
  private volatile boolean up = true;
  private volatile long upSince = System.nanoTime();

  Database(DataSource source, Optional<DataFolder> folder) {
    this.source = source;
    this.reader = JdbcClient.create(folder.<DataSource>map(DataFolder::readers).orElse(source));
    this.writer = JdbcClient.create(source);
    this.transaction = new TransactionTemplate(new DataSourceTransactionManager(source));
    this.embedded = folder.map(it -> new GroupCommit(it, transaction, writer)).orElse(null);
  }

  public <T> T read(Function<JdbcClient, T> query) {
    return guarded(() -> query.apply(reader));
  }

  /** Runs the statements as one transaction, perhaps on another thread. */
  <T> T write(Function<JdbcClient, T> statements) {
    return write(statements, false);
  }

  public void change(Consumer<JdbcClient> statements) {
    write(returning(statements), false);
  }

  /** A change that deletes, and so must work on a full disk. */
  void free(Consumer<JdbcClient> statements) {
    write(returning(statements), true);
  }

  private <T> T write(Function<JdbcClient, T> statements, boolean freesSpace) {
    return guarded(
        () ->
            embedded != null
                ? embedded.write(statements, freesSpace)
                : transaction.execute(
                    status -> {
                      // For each transaction, since a pooler shares its sessions among clients.
                      writer.sql(END_IF_STALLED).update();
                      return statements.apply(writer);
                    }));
  }

  private static Function<JdbcClient, Boolean> returning(Consumer<JdbcClient> statements) {
    return sql -> {
      statements.accept(sql);
      return true;
    };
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
    return embedded != null;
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
    if (up || embedded != null) {
      String query = embedded == null ? "select 1" : "pragma wal_checkpoint(passive)";
      orSkip(() -> read(sql -> sql.sql(query).query().singleRow()));
    }
    if (!up) {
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
      // After a failover, the pool's connections may be alive but lead to a read-only server.
      if (embedded == null && source instanceof HikariDataSource pool && pool.isRunning()) {
        pool.getHikariPoolMXBean().softEvictConnections();
      }
      throw unavailable(e);
    }
  }

  private static JobException unavailable(@Nullable Throwable cause) {
    return new JobException(
        JobException.Reason.UNAVAILABLE,
        "The job store is down or its disk is full. Try again shortly. If the disk is full, delete some jobs.",
        cause);
  }
}
