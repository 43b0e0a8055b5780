package dev.resolvent.job.store;

import dev.resolvent.runtime.Internal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** What clients read and change. A worker's writes are in {@link Attempts}. */
@Component
@Internal
public class JobStore {
  private static final int IDS_IN_A_QUERY = 500;

  private final Database database;
  private final JobSettings.Ceilings limits;

  JobStore(Database database, JobSettings settings) {
    this.database = database;
    this.limits = settings.limits();
  }

  /** Digests of an {@code Idempotency-Key} and of the request that came with it. */
  public record Once(String key, String fingerprint) {}

  /**
   * Stores a new job, queued or running, in one transaction; false if its key has been taken
   * meanwhile.
   *
   * @param ending the statements that end it, if it has been solved already
   */
  public boolean insert(
      JobRow row,
      @Nullable Once once,
      ChunkStore.Draft body,
      @Nullable Consumer<JdbcClient> ending) {
    Job job = row.job();
    Origin origin = row.origin();
    boolean running = job.state() == JobState.RUNNING;
    long now = job.createdAt().toEpochMilli();
    return database.write(
        sql -> {
          int added =
              sql.sql(
                      """
                      insert into jobs
                        (id, kind, name, state, owner, request_id, traceparent, created_at,
                         started_at, attempt, memory_bytes, idempotency_key, fingerprint)
                      values (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?) on conflict do nothing\
                      """)
                  .params(job.id(), job.kind())
                  .param(job.name())
                  .params(job.state().label(), origin.owner())
                  .param(origin.requestId())
                  .param(origin.traceparent())
                  .param(now)
                  .param(running ? now : null)
                  .params(row.attempt(), row.memoryBytes())
                  .param(once == null ? null : once.key())
                  .param(once == null ? null : once.fingerprint())
                  .update();
          if (added > 0) {
            // A job that starts at once may yet have to wait, so it needs a place too.
            requireRoomInQueue(sql, origin.owner(), running ? 1 : 0);
            body.commit(sql);
            if (ending == null) {
              Tickets.issue(sql, job.id(), running);
            } else {
              ending.accept(sql);
            }
          }
          return added > 0;
        });
  }

  private void requireRoomInQueue(JdbcClient sql, String owner, int more) {
    long all = queued(sql) + more;
    String full = null;
    if (all > limits.queue()) {
      full = "The queue is full: it holds " + limits.queue() + " jobs.";
    } else if (all > limits.queuePerOwner() && queued(sql, owner) + more > limits.queuePerOwner()) {
      full = "You have " + limits.queuePerOwner() + " jobs queued, the most for one owner.";
    }
    if (full != null) {
      throw new JobException(
          JobException.Reason.QUEUE_FULL, full + " Try again when some have run.");
    }
  }

  public long queued() {
    return database.read(JobStore::queued);
  }

  private static long queued(JdbcClient sql) {
    return sql.sql("select count(*) from jobs where state = 'queued'").query(Long.class).single();
  }

  private static long queued(JdbcClient sql, String owner) {
    return sql.sql("select count(*) from jobs where state = 'queued' and owner = ?")
        .param(owner)
        .query(Long.class)
        .single();
  }

  public Optional<JobRow> find(String id) {
    return Ids.isValid(id)
        ? select("where id = ?", List.of(id)).stream().findAny()
        : Optional.empty();
  }

  public Optional<JobRow> find(String owner, String id) {
    return find(id).filter(row -> row.owner().equals(owner));
  }

  public JobRow get(String owner, String id) {
    return find(owner, id).orElseThrow(JobException::notFound);
  }

  public Optional<JobRow> findByKey(String owner, String key) {
    return select("where owner = ? and idempotency_key = ?", List.of(owner, key)).stream()
        .findAny();
  }

  /** Those of these jobs that exist, by id. */
  public Map<String, JobRow> findAll(List<String> ids) {
    Map<String, JobRow> rows = new HashMap<>();
    for (int from = 0; from < ids.size(); from += IDS_IN_A_QUERY) {
      List<String> some = ids.subList(from, Math.min(ids.size(), from + IDS_IN_A_QUERY));
      select("where id in (?" + ", ?".repeat(some.size() - 1) + ")", some)
          .forEach(row -> rows.put(row.id(), row));
    }
    return rows;
  }

  /** Newest first. */
  public List<JobRow> list(
      String owner,
      @Nullable JobState state,
      @Nullable String kind,
      @Nullable String before,
      long limit) {
    StringBuilder clauses = new StringBuilder("where owner = ?");
    List<Object> values = new ArrayList<>(List.of(owner));
    if (state != null) {
      clauses.append(" and state = ?");
      values.add(state.label());
    }
    if (kind != null) {
      clauses.append(" and kind = ?");
      values.add(kind);
    }
    if (before != null) {
      clauses.append(" and id < ?");
      values.add(before);
    }
    return select(clauses + " order by id desc limit " + limit, values);
  }

  /** The newest job of these kinds; if asked, one that is running or has a point. */
  public Optional<String> newest(String owner, List<String> kinds, boolean withPoint) {
    String clauses =
        "where owner = ? and id < ? and kind in (?%s) %s order by id desc limit 1"
            .formatted(
                ", ?".repeat(kinds.size() - 1),
                withPoint ? "and (state = 'running' or outcome_part is not null)" : "");
    for (String before = Ids.PAST_ALL; ; ) {
      List<String> values = new ArrayList<>(List.of(owner, before));
      values.addAll(kinds);
      Optional<JobRow> row = select(clauses, values).stream().findAny();
      if (row.isEmpty() || !withPoint || !row.get().stoppedInSetUp()) {
        return row.map(JobRow::id);
      }
      before = row.get().id();
    }
  }

  public List<JobRow> select(String clauses, List<?> values) {
    return database.read(
        sql ->
            sql.sql(JobRow.SELECT + clauses)
                .params(values)
                .query((row, index) -> JobRow.read(row))
                .list());
  }

  public List<Map<String, Object>> history(String id) {
    return database
        .read(
            sql ->
                sql.sql("select history from jobs where id = ? and history is not null")
                    .param(id)
                    .query((row, index) -> row.getBytes(1))
                    .optional())
        .map(bytes -> Binary.reader(bytes).<Map<String, Object>>list())
        .orElse(List.of());
  }

  public void askForPreview(String id) {
    database.change(
        sql ->
            sql.sql("update jobs set preview_wanted = true where id = ? and state = 'running'")
                .param(id)
                .update());
  }

  /** True if that ended the job. A running one is ended by its worker, or by the next one. */
  public boolean cancel(String id) {
    return database.write(
        sql -> {
          sql.sql("update jobs set cancel_requested = true where id = ? and finished_at is null")
              .param(id)
              .update();
          return settleCancel(sql, id);
        });
  }

  /** Ends a queued job whose cancel has been asked for. */
  static boolean settleCancel(JdbcClient sql, String id) {
    int ended =
        sql.sql(
                """
                update jobs set state = 'cancelled', finished_at = ?
                where id = ? and state = 'queued' and cancel_requested\
                """)
            .params(System.currentTimeMillis(), id)
            .update();
    if (ended > 0) {
      tidyEnded(sql, id);
    }
    return ended > 0;
  }

  /** Removes what only an unfinished job needs. */
  static void tidyEnded(JdbcClient sql, String id) {
    sql.sql(
            """
            update jobs set checkpoint_part = null, preview_part = null
            where id = ? and (checkpoint_part is not null or preview_part is not null)\
            """)
        .param(id)
        .update();
    Tickets.withdraw(sql, id);
    ChunkStore.prune(sql, id);
  }

  public void delete(String id) {
    database.free(
        sql -> {
          sql.sql("delete from jobs where id = ?").param(id).update();
          Tickets.withdraw(sql, id);
          ChunkStore.prune(sql, id);
        });
  }

  List<String> endedBefore(Instant time) {
    return ids("select id from jobs where finished_at < ?", time.toEpochMilli());
  }

  /** The ids of submissions that were cut off while they were being written. */
  List<String> abandonedBefore(Instant time) {
    return ids(
        """
        select job_id from chunks where job_id < ? and seq = 0
          and not exists (select 1 from jobs where id = job_id)\
        """,
        Ids.firstAt(time));
  }

  private List<String> ids(String query, Object value) {
    return database.read(
        sql -> sql.sql(query).param(value).query((row, index) -> row.getString(1)).list());
  }
}
