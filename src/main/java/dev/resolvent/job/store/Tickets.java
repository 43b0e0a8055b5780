package dev.resolvent.job.store;

import dev.resolvent.runtime.Internal;
import java.sql.Timestamp;
import java.time.Instant;
import java.util.List;
import org.springframework.jdbc.core.simple.JdbcClient;

/**
 * The rows that db-scheduler picks and heartbeats, one for each unfinished job. They change in the
 * transaction that changes the job, which the library's own operations would commit too early. The
 * job's row is always locked first.
 */
@Internal
public final class Tickets {
  public static final String TASK = "solve";

  private Tickets() {}

  /** A job's ticket as a worker picked it. Each pick and each release raises the version. */
  public record Ticket(String jobId, long version) {}

  /** The ticket of a job that starts as it is stored, as if its first version had been picked. */
  public static Ticket pickedAtOnce(String jobId) {
    return new Ticket(jobId, 2);
  }

  /** It is due since the epoch, so that clocks which disagree delay no job. */
  static void issue(JdbcClient sql, String jobId, boolean picked) {
    sql.sql(
            """
            insert into scheduled_tasks
              (task_name, task_instance, execution_time, picked, last_heartbeat, version)
            values (?, ?, ?, ?, ?, ?)\
            """)
        .params(TASK, jobId, Timestamp.from(Instant.EPOCH), picked, Timestamp.from(Instant.now()))
        .param(picked ? pickedAtOnce(jobId).version() : 1)
        .update();
  }

  static void heartbeat(JdbcClient sql, Ticket ticket) {
    sql.sql("update scheduled_tasks set last_heartbeat = ? where task_instance = ? and version = ?")
        .params(Timestamp.from(Instant.now()), ticket.jobId(), ticket.version())
        .update();
  }

  public static List<Ticket> picked(JdbcClient sql) {
    return sql.sql("select task_instance, version from scheduled_tasks where picked")
        .query((row, index) -> new Ticket(row.getString(1), row.getLong(2)))
        .list();
  }

  /** Lets any worker pick the ticket again; false if it has changed hands since. */
  static boolean release(JdbcClient sql, Ticket ticket) {
    return sql.sql(
                """
                update scheduled_tasks
                set picked = false, picked_by = null, last_heartbeat = null, version = version + 1
                where task_instance = ? and version = ?\
                """)
            .params(ticket.jobId(), ticket.version())
            .update()
        > 0;
  }

  static void remove(JdbcClient sql, Ticket ticket) {
    sql.sql("delete from scheduled_tasks where task_instance = ? and version = ?")
        .params(ticket.jobId(), ticket.version())
        .update();
  }

  /** A picked ticket is left to its worker, or to whoever finds that worker dead. */
  static void withdraw(JdbcClient sql, String jobId) {
    sql.sql("delete from scheduled_tasks where task_instance = ? and not picked")
        .param(jobId)
        .update();
  }
}
