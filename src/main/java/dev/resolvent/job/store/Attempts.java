package dev.resolvent.job.store;

import dev.resolvent.job.store.Tickets.Ticket;
import dev.resolvent.problem.Outcome;
import dev.resolvent.runtime.Internal;
import dev.resolvent.solver.engine.Checkpoint;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/**
 * A worker's writes. Each is fenced by the version of its ticket, so a worker whose job has been
 * taken over or deleted changes nothing and gets {@link Lost}.
 */
@Component
@Internal
public class Attempts {
  public static final int TRIES = 3;

  private final Database database;
  private final ChunkStore parts;

  Attempts(Database database, ChunkStore parts) {
    this.database = database;
    this.parts = parts;
  }

  /**
   * How far an attempt has got.
   *
   * @param runSeconds of all attempts together
   * @param slotted whether it holds a worker's slot, which counts as its owner's turn
   */
  public record Report(
      @Nullable Map<String, Object> progress,
      List<Map<String, Object>> history,
      double runSeconds,
      boolean slotted) {}

  /** The job is no longer this attempt's. */
  public static final class Lost extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  /** False if the job has ended, or a later ticket has it. */
  public boolean begin(Ticket ticket) {
    return database.write(
        sql ->
            sql.sql(
                        """
                        update jobs
                        set state = 'running', attempt = :version,
                          started_at = coalesce(started_at, :now)
                        where id = :id and attempt < :version and finished_at is null\
                        """)
                    .param("id", ticket.jobId())
                    .param("version", ticket.version())
                    .param("now", System.currentTimeMillis())
                    .update()
                > 0);
  }

  public void report(Ticket ticket, Report report) {
    database.change(sql -> report(sql, ticket, report));
  }

  /** A job that has run well for long enough is cleared of the deaths before. */
  public void checkpoint(Ticket ticket, Checkpoint checkpoint, boolean cleared) {
    String clear = cleared ? ", deaths = 0" : "";
    replacePart(ticket, Layouts.of(checkpoint), "checkpoint_part = ?" + clear);
  }

  public void preview(Ticket ticket, Outcome current) {
    replacePart(ticket, Layouts.of(current), "preview_part = ?, preview_wanted = false");
  }

  /**
   * Ends the attempt, leaving the job in this state. A queued job keeps the outcome as its best
   * point so far.
   */
  public void end(Ticket ticket, JobState state, Report report, @Nullable Outcome outcome) {
    if (outcome == null) {
      database.change(sql -> leave(sql, ticket, state, report));
      return;
    }
    byte[] summary = Binary.encode(Views.summary(outcome.result()));
    writePart(
        ticket,
        Layouts.of(outcome),
        "outcome_part = ?",
        sql -> {
          set(sql, ticket, "summary = ?", (Object) summary);
          leave(sql, ticket, state, report);
        });
  }

  private static void leave(JdbcClient sql, Ticket ticket, JobState state, Report report) {
    report(sql, ticket, report);
    if (state.hasEnded()) {
      set(sql, ticket, "state = ?, finished_at = ?", state.label(), now());
      Tickets.remove(sql, ticket);
      JobStore.tidyEnded(sql, ticket.jobId());
    } else {
      set(sql, ticket, "state = 'queued', preview_part = null");
      Tickets.release(sql, ticket);
      ChunkStore.prune(sql, ticket.jobId());
      JobStore.settleCancel(sql, ticket.jobId());
    }
  }

  public void fail(Ticket ticket, String error) {
    database.change(
        sql -> {
          fence(sql, ticket);
          fail(sql, ticket.jobId(), error);
          Tickets.remove(sql, ticket);
        });
  }

  /** Gives back a ticket whose job was not begun. */
  public void decline(Ticket ticket) {
    database.change(sql -> Tickets.release(sql, ticket));
  }

  /** Removes the ticket of a job that has ended or is gone, unless it has changed hands. */
  public void discard(Ticket ticket) {
    database.change(sql -> Tickets.remove(sql, ticket));
  }

  /** Queues the job of a dead worker again, or ends it; true if it was running until now. */
  public boolean recover(Ticket ticket, String cause) {
    String id = ticket.jobId();
    return database.write(
        sql -> {
          sql.sql("update jobs set deaths = deaths where id = ?").param(id).update();
          if (!Tickets.release(sql, ticket)) {
            return false;
          }
          int running =
              sql.sql(
                      """
                      update jobs set state = 'queued', deaths = deaths + 1, attempt = ?
                      where id = ? and state = 'running'\
                      """)
                  .params(ticket.version(), id)
                  .update();
          if (running > 0 && !JobStore.settleCancel(sql, id) && deaths(sql, id) >= TRIES) {
            fail(
                sql,
                id,
                "Given up after %d tries, none of which its worker survived: %s."
                        .formatted(TRIES, cause)
                    + " Send a smaller problem, or give the server more memory.");
          }
          return running > 0;
        });
  }

  private static int deaths(JdbcClient sql, String id) {
    return sql.sql("select deaths from jobs where id = ?").param(id).query(Integer.class).single();
  }

  private static void fail(JdbcClient sql, String id, String error) {
    sql.sql(
            """
            update jobs
            set state = 'failed', finished_at = ?, error = ?, outcome_part = null, summary = null
            where id = ?\
            """)
        .params(now(), error.replace('\0', ' '), id)
        .update();
    JobStore.tidyEnded(sql, id);
  }

  private void replacePart(Ticket ticket, List<?> values, String naming) {
    writePart(ticket, values, naming, sql -> ChunkStore.prune(sql, ticket.jobId()));
  }

  /** The part's last chunks, the assignment that names it and the rest are one transaction. */
  private void writePart(Ticket ticket, List<?> values, String naming, Consumer<JdbcClient> rest) {
    String part = Ids.next();
    Consumer<JdbcClient> fence = sql -> fence(sql, ticket);
    try {
      ChunkStore.Draft draft = parts.draft(ticket.jobId(), part, values, fence);
      database.change(
          sql -> {
            set(sql, ticket, naming, part);
            draft.commit(sql);
            rest.accept(sql);
          });
    } catch (JobException e) {
      // What has been written may be what fills the disk.
      database.orSkip(
          () -> database.change(fence.andThen(sql -> ChunkStore.prune(sql, ticket.jobId()))));
      throw e;
    }
  }

  private static void report(JdbcClient sql, Ticket ticket, Report report) {
    Map<String, Object> progress = report.progress();
    set(
        sql,
        ticket,
        "progress = coalesce(?, progress), history = ?, run_seconds = ?, served_at = ?",
        progress == null ? null : Binary.encode(progress),
        Binary.encode(report.history()),
        report.runSeconds(),
        report.slotted() ? now() : 0);
  }

  private static void fence(JdbcClient sql, Ticket ticket) {
    set(sql, ticket, "attempt = attempt");
  }

  private static void set(
      JdbcClient sql, Ticket ticket, String assignments, @Nullable Object... values) {
    String update =
        "update jobs set " + assignments + " where id = ? and attempt = ? and state = 'running'";
    if (sql.sql(update).params(values).params(ticket.jobId(), ticket.version()).update() == 0) {
      throw new Lost();
    }
  }

  private static long now() {
    return System.currentTimeMillis();
  }
}
