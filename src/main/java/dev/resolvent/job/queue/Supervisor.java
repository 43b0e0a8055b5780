package dev.resolvent.job.queue;

import dev.resolvent.job.run.Capacity;
import dev.resolvent.job.run.Run;
import dev.resolvent.job.run.RunMonitor;
import dev.resolvent.job.run.Runs;
import dev.resolvent.job.store.Attempts;
import dev.resolvent.job.store.Database;
import dev.resolvent.job.store.JobRow;
import dev.resolvent.job.store.JobStore;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Component;

/** Keeps this instance's runs in step with the database, and makes long ones give way. */
@Component
class Supervisor {
  /** How long another owner's long job waits for its turn. */
  private static final double TURN_SECONDS = 30;

  private static final long GRACE_MILLIS = 250;

  private final Runs runs;
  private final Capacity room;
  private final JobStore store;
  private final Attempts attempts;
  private final Database database;
  private final DueOrder order;

  Supervisor(
      Runs runs,
      Capacity room,
      JobStore store,
      Attempts attempts,
      Database database,
      DueOrder order) {
    this.runs = runs;
    this.room = room;
    this.store = store;
    this.attempts = attempts;
    this.database = database;
    this.order = order;
  }

  /** Passes on what clients have asked of other instances. */
  @Scheduled(fixedDelay = 100)
  void relay() {
    List<Run> all = runs.all();
    database.ifAvailable(
        () -> {
          Map<String, JobRow> rows = store.findAll(all.stream().map(run -> run.row.id()).toList());
          for (Run run : all) {
            JobRow row = rows.get(run.row.id());
            if (row == null || runs.of(row).filter(run::equals).isEmpty()) {
              run.lost = true;
            } else if (row.cancelRequested()) {
              run.cancelled = true;
            } else if (row.previewWanted()) {
              run.previewWanted = true;
            }
          }
        });
  }

  /** Shows progress to other instances. A quick job ends before that is worth a write. */
  @Scheduled(fixedDelay = 400)
  void report() {
    for (Run run : runs.all()) {
      try {
        if (run.seconds() > 0.2 && !run.mustStop()) {
          database.ifAvailable(() -> attempts.report(run.ticket, run.report(false)));
        }
      } catch (Attempts.Lost e) {
        run.lost = true;
      }
    }
  }

  /** A job that is no longer quick takes a slot, or goes back to wait for one. */
  @Scheduled(fixedDelay = 50)
  void endQuickTurns() {
    room.dropStaleTasks();
    for (Run run : runs.all()) {
      if (run.totalSeconds() >= Capacity.QUICK_SECONDS
          && !run.isPausing()
          && !run.lease.promote()) {
        run.pauseWithin(GRACE_MILLIS);
      }
    }
  }

  /** Pauses one long run if a waiting job has a better claim to its room. */
  @Scheduled(fixedDelay = 250)
  void shareSlots() {
    List<Run> slotted = runs.all().stream().filter(run -> run.lease.isSlotted()).toList();
    if (slotted.stream().anyMatch(Run::isPausing)
        || slotted.stream().noneMatch(Supervisor::hadItsTurn)) {
      return;
    }
    database.ifAvailable(
        () ->
            claimants(slotted)
                .filter(next -> next.memoryBytes() > room.vacancy().slottedBytes())
                .flatMap(next -> slotted.stream().filter(run -> givesWay(run, next, slotted)))
                .max(
                    Comparator.<Run>comparingLong(run -> share(run.row, slotted))
                        .thenComparingDouble(Run::totalSeconds))
                .ifPresent(Run::pause));
  }

  /** The first in line, and each running owner's first, which may take that owner's own slot. */
  private Stream<JobRow> claimants(List<Run> slotted) {
    Stream<String> owners = slotted.stream().map(run -> run.row.owner()).distinct();
    return Stream.concat(Stream.of(order.nextForSlot()), owners.map(order::nextForSlot))
        .flatMap(Optional::stream);
  }

  /** Even a run that is paused at every chance spends most of its time solving. */
  private static boolean hadItsTurn(Run run) {
    return run.totalSeconds() >= DueOrder.SHORT_SECONDS
        && run.seconds() >= Math.max(1, 10 * run.pauseSeconds);
  }

  private static boolean givesWay(Run run, JobRow next, List<Run> slotted) {
    if (!hadItsTurn(run)) {
      return false;
    }
    boolean isShort = next.runSeconds() < DueOrder.SHORT_SECONDS;
    if (run.row.owner().equals(next.owner())) {
      return isShort;
    }
    double turn = Math.max(TURN_SECONDS, RunMonitor.SOLVE_PER_WRITE * run.pauseSeconds);
    return share(run.row, slotted) > share(next, slotted) && (isShort || run.seconds() >= turn);
  }

  /** The slots that this job's owner holds here. */
  private static long share(JobRow row, List<Run> slotted) {
    return slotted.stream().filter(run -> run.row.owner().equals(row.owner())).count();
  }
}
