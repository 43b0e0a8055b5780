package dev.resolvent.job.store;

import dev.resolvent.job.store.Tickets.Ticket;
import dev.resolvent.problem.Outcome;
import dev.resolvent.runtime.Internal;
import dev.resolvent.solver.engine.Checkpoint;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/**
 * A worker's writes. Each holds only if the job still has the version of the worker's ticket (a
 * fencing token), so a worker whose job has been taken over or deleted changes nothing and gets
 * {@link Lost}.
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
    database.change(setting(ticket, columns(report)));
  }

  /** A job that has run well for long enough is cleared of the deaths before. */
  public void checkpoint(Ticket ticket, Checkpoint checkpoint, boolean cleared) {
    replacePart(
        ticket,
        Layouts.of(checkpoint),
        "checkpoint_part",
        cleared ? Map.of("deaths", 0) : Map.of());
  }

  public void preview(Ticket ticket, Outcome current) {
    replacePart(ticket, Layouts.of(current), "preview_part", Map.of("preview_wanted", false));
  }

  /**
   * Ends the attempt, leaving the job in this state. A queued job keeps the outcome as its best
   * point so far.
   */
  public void end(Ticket ticket, JobState state, Report report, @Nullable Outcome outcome) {
    Map<String, @Nullable Object> columns = columns(report, state, outcome);
    Consumer<JdbcClient> leave =
        sql -> {
          ChunkStore.prune(sql, ticket.jobId());
          if (state.hasEnded()) {
            Tickets.remove(sql, ticket);
          } else {
            Tickets.release(sql, ticket);
            JobStore.settleCancel(sql, ticket.jobId());
          }
        };
    if (outcome == null) {
      database.change(setting(ticket, columns).andThen(leave));
    } else {
      writePart(ticket, Layouts.of(outcome), "outcome_part", columns, leave);
    }
  }

  /** The statements that end a job in the transaction that stores it, so that it has no ticket. */
  public Consumer<JdbcClient> succeeding(Ticket ticket, Report report, Outcome outcome) {
    String part = Ids.next();
    Map<String, @Nullable Object> columns = columns(report, JobState.SUCCEEDED, outcome);
    columns.put("outcome_part", part);
    ChunkStore.Draft draft = parts.draft(ticket.jobId(), part, Layouts.of(outcome), sql -> {});
    return setting(ticket, columns).andThen(draft::commit);
  }

  /** Fails a job that is waiting; false if it has started or ended meanwhile. */
  public boolean failQueued(String id, String error) {
    return database.write(
        sql -> {
          String lock = "update jobs set deaths = deaths where id = ? and state = 'queued'";
          boolean queued = sql.sql(lock).param(id).update() > 0;
          if (queued) {
            fail(sql, id, error);
          }
          return queued;
        });
  }

  /** For jobs that were started at once, whose tickets db-scheduler does not know of. */
  public void heartbeat(List<Ticket> tickets) {
    database.change(sql -> tickets.forEach(ticket -> Tickets.heartbeat(sql, ticket)));
  }

  public void fail(Ticket ticket, String error) {
    database.change(
        fence(ticket)
            .andThen(
                sql -> {
                  fail(sql, ticket.jobId(), error);
                  Tickets.remove(sql, ticket);
                }));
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

  private void replacePart(Ticket ticket, List<?> values, String naming, Map<String, ?> others) {
    writePart(ticket, values, naming, others, sql -> ChunkStore.prune(sql, ticket.jobId()));
  }

  /** The part's last chunks, the column that names it, the others and the rest commit together. */
  private void writePart(
      Ticket ticket,
      List<?> values,
      String naming,
      Map<String, ?> others,
      Consumer<JdbcClient> rest) {
    String part = Ids.next();
    Map<String, @Nullable Object> columns = new LinkedHashMap<>(others);
    columns.put(naming, part);
    Consumer<JdbcClient> fence = fence(ticket);
    try {
      ChunkStore.Draft draft = parts.draft(ticket.jobId(), part, values, fence);
      database.change(setting(ticket, columns).andThen(draft::commit).andThen(rest));
    } catch (JobException e) {
      // What has been written may be what fills the disk.
      database.orSkip(
          () -> database.free(fence.andThen(sql -> ChunkStore.prune(sql, ticket.jobId()))));
      throw e;
    }
  }

  private static Map<String, @Nullable Object> columns(
      Report report, JobState state, @Nullable Outcome outcome) {
    Map<String, @Nullable Object> columns = columns(report);
    columns.put("state", state.label());
    columns.put("preview_part", null);
    if (state.hasEnded()) {
      columns.put("finished_at", now());
      columns.put("checkpoint_part", null);
    }
    if (outcome != null) {
      columns.put("summary", Binary.encode(Views.summary(outcome.result())));
    }
    return columns;
  }

  private static Map<String, @Nullable Object> columns(Report report) {
    Map<String, @Nullable Object> columns = new LinkedHashMap<>();
    Map<String, Object> progress = report.progress();
    if (progress != null) {
      columns.put("progress", Binary.encode(progress));
    }
    columns.put("history", Binary.encode(report.history()));
    columns.put("run_seconds", report.runSeconds());
    columns.put("served_at", report.slotted() ? now() : 0);
    return columns;
  }

  /** Locks the job's row, and changes nothing. */
  private static Consumer<JdbcClient> fence(Ticket ticket) {
    return setting(ticket, Map.of("attempt", ticket.version()));
  }

  private static Consumer<JdbcClient> setting(Ticket ticket, Map<String, ?> columns) {
    String update =
        "update jobs set "
            + String.join(" = ?, ", columns.keySet())
            + " = ? where id = ? and attempt = ? and state = 'running'";
    Object[] values = columns.values().toArray();
    return sql -> {
      if (sql.sql(update).params(values).params(ticket.jobId(), ticket.version()).update() == 0) {
        throw new Lost();
      }
    };
  }

  private static long now() {
    return System.currentTimeMillis();
  }
}
