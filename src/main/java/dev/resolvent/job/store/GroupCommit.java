package dev.resolvent.job.store;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataAccessException;
import org.springframework.dao.TransientDataAccessResourceException;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.transaction.support.TransactionTemplate;

/**
 * SQLite's writes, which go one at a time and each wait for the disk. Those that arrive during one
 * commit share the next: the first of their threads runs them all, each under a savepoint. No
 * caller returns before its write is on disk.
 */
final class GroupCommit {
  private final DataFolder folder;
  private final TransactionTemplate transaction;
  private final JdbcClient sql;
  private List<Write<?>> waiting = new ArrayList<>();
  private boolean busy;

  GroupCommit(DataFolder folder, TransactionTemplate transaction, JdbcClient sql) {
    this.folder = folder;
    this.transaction = transaction;
    this.sql = sql;
  }

  private static final class Write<T> {
    final Function<JdbcClient, T> statements;
    @Nullable T value;
    @Nullable RuntimeException failure;
    boolean done;

    Write(Function<JdbcClient, T> statements) {
      this.statements = statements;
    }

    void run(JdbcClient sql) {
      value = statements.apply(sql);
    }
  }

  /**
   * @param freesSpace it may use the disk's reserve, and shares no commit with a write that may
   *     fail
   */
  <T> T write(Function<JdbcClient, T> statements, boolean freesSpace) {
    Write<T> write = new Write<>(statements);
    List<Write<?>> group = awaitTurn(write, freesSpace);
    if (!group.isEmpty()) {
      lead(group, freesSpace);
    }
    if (write.failure != null) {
      throw write.failure;
    }
    return Objects.requireNonNull(write.value);
  }

  /** The writes that this thread is to commit; none if another has committed its own. */
  private synchronized List<Write<?>> awaitTurn(Write<?> write, boolean alone) {
    if (!alone) {
      waiting.add(write);
    }
    boolean interrupted = false;
    while (busy && !write.done) {
      try {
        wait();
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
    if (write.done) {
      return List.of();
    }
    busy = true;
    if (alone) {
      return List.of(write);
    }
    List<Write<?>> group = waiting;
    waiting = new ArrayList<>();
    return group;
  }

  private void lead(List<Write<?>> group, boolean freesSpace) {
    boolean committed = false;
    RuntimeException failure = null;
    try {
      transaction.executeWithoutResult(
          status -> {
            long pages = freesSpace ? DataFolder.MOST_PAGES : folder.allowedPages();
            sql.sql("pragma max_page_count = " + pages).query(row -> {});
            group.forEach(this::runUnderSavepoint);
          });
      committed = true;
    } catch (RuntimeException e) {
      failure = e;
    } finally {
      finish(group, committed, failure);
    }
  }

  /** A refusal undoes its own write. A fault of the database may have undone them all. */
  private void runUnderSavepoint(Write<?> write) {
    sql.sql("savepoint one").update();
    try {
      write.run(sql);
    } catch (DataAccessException e) {
      throw e;
    } catch (RuntimeException e) {
      write.failure = e;
      sql.sql("rollback to one").update();
    }
  }

  private synchronized void finish(
      List<Write<?>> group, boolean committed, @Nullable RuntimeException cause) {
    busy = false;
    notifyAll();
    group.forEach(write -> write.done = true);
    if (!committed) {
      RuntimeException failure =
          cause != null ? cause : new TransientDataAccessResourceException("A commit was cut off.");
      group.forEach(write -> write.failure = failure);
      // SQLite rolls back by itself on a full disk, and its driver then loses track.
      folder.writer().getHikariPoolMXBean().softEvictConnections();
    }
  }
}
