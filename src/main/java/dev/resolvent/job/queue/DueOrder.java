package dev.resolvent.job.queue;

import com.github.kagkarlsson.scheduler.jdbc.DefaultJdbcCustomization;
import dev.resolvent.job.run.Capacity;
import dev.resolvent.job.store.JobRow;
import dev.resolvent.job.store.JobStore;
import dev.resolvent.runtime.Internal;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.springframework.stereotype.Component;

/**
 * Tells db-scheduler what to pick next: only jobs that there is room for here, with owners taking
 * turns. Of one owner's jobs, short ones get a slot first, then the oldest.
 */
@Component
@Internal
public class DueOrder extends DefaultJdbcCustomization {
  /** A job that has run for less than this may still turn out short. */
  static final double SHORT_SECONDS = 5;

  private final Capacity room;
  private final JobStore store;

  DueOrder(Capacity room, JobStore store) {
    super(false);
    this.room = room;
    this.store = store;
  }

  /** The job that gets the next slot. */
  public Optional<JobRow> nextForSlot() {
    return next("", List.of());
  }

  /** The job that gets this owner's next slot. */
  public Optional<JobRow> nextForSlot(String owner) {
    return next("and j.owner = ?", List.of(owner));
  }

  private Optional<JobRow> next(String condition, List<String> values) {
    String next = firstInLine(room.vacancy(), condition);
    return store.select("where id = (" + next + ")", values).stream().findAny();
  }

  /**
   * Only the first in line for a slot is offered one, so that a job which needs much memory is not
   * overtaken for ever. The ticket of a job that is gone is offered too, to be discarded.
   */
  @Override
  public String createSelectDueQuery(String table, int limit, String condition, boolean priority) {
    Capacity.Vacancy vacancy = room.vacancy();
    String slotted =
        vacancy.slottedBytes() < 0
            ? "false"
            : "(j.memory_bytes <= %s and j.id = (%s))"
                .formatted(vacancy.slottedBytes(), firstInLine(vacancy, ""));
    return String.format(
        Locale.ROOT,
        """
        select t.* from scheduled_tasks t left join jobs j on j.id = t.task_instance
        where picked = ? and execution_time <= ? %s and (j.id is null or j.finished_at is not null
          or (j.run_seconds < %s and j.memory_bytes <= %d and j.deaths < %d) or %s)
        order by %s, task_instance limit %d\
        """,
        condition,
        Capacity.QUICK_SECONDS,
        vacancy.quickBytes(),
        vacancy.deaths(),
        slotted,
        lastTurn("started_at", "is not null"),
        limit);
  }

  @Override
  public String getQueryLimitPart(int limit) {
    return " limit " + limit;
  }

  /** SQLite keeps the order of a cross join, and so reads the queue rather than all jobs. */
  private String firstInLine(Capacity.Vacancy vacancy, String condition) {
    return String.format(
        Locale.ROOT,
        """
        select j.id from scheduled_tasks t cross join jobs j
        left join (
          select r.owner, count(*) slots from scheduled_tasks p cross join jobs r
          where p.picked and r.id = p.task_instance and r.served_at > 0 group by r.owner
        ) held on held.owner = j.owner
        where j.id = t.task_instance and not t.picked and j.memory_bytes <= %d and j.deaths < %d
          and (j.run_seconds >= %s or j.memory_bytes > %d) %s
        order by coalesce(held.slots, 0), %s, j.run_seconds >= %s, j.id limit 1\
        """,
        room.largestJob(),
        vacancy.deaths(),
        Capacity.QUICK_SECONDS,
        vacancy.quickBytes(),
        condition,
        lastTurn("served_at", "> 0"),
        SHORT_SECONDS);
  }

  /** The test is that of the column's partial index. */
  private static String lastTurn(String column, String test) {
    return "coalesce((select max(o.%s) from jobs o where o.owner = j.owner and o.%s %s), 0)"
        .formatted(column, column, test);
  }
}
