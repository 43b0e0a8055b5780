package dev.resolvent.job;

import static dev.resolvent.job.Instance.OWNER;
import static dev.resolvent.job.Instance.eventually;
import static dev.resolvent.job.Instance.request;
import static dev.resolvent.job.store.JobException.Reason.CONFLICT;
import static dev.resolvent.job.store.JobException.Reason.NOT_FOUND;
import static dev.resolvent.job.store.JobException.Reason.QUEUE_FULL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.github.kagkarlsson.scheduler.jdbc.JdbcTaskRepository;
import com.github.kagkarlsson.scheduler.task.Execution;
import dev.resolvent.input.InvalidInputException;
import dev.resolvent.job.queue.DueOrder;
import dev.resolvent.job.queue.Fleet;
import dev.resolvent.job.store.Attempts;
import dev.resolvent.job.store.Database;
import dev.resolvent.job.store.Expiry;
import dev.resolvent.job.store.Ids;
import dev.resolvent.job.store.Job;
import dev.resolvent.job.store.JobRow;
import dev.resolvent.job.store.JobState;
import dev.resolvent.job.store.JobStore;
import dev.resolvent.job.store.Layouts;
import dev.resolvent.job.store.Origin;
import dev.resolvent.job.store.Tickets;
import dev.resolvent.job.store.Tickets.Ticket;
import dev.resolvent.problem.Outcome;
import dev.resolvent.problem.Submission;
import dev.resolvent.solver.engine.Checkpoint;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What must hold on every database. */
abstract class StorageSuite extends DatabaseFixture {
  @Test
  void largeValuesSurviveARestartAndLeaveNothingWhenDeleted() {
    byte[] upload = new byte[5_000_000];
    new Random(1).nextBytes(upload);
    Instance first = start();
    var sent =
        new Submission(request("{'to':3,'size':600000}").spec(), Map.of("upload", upload), null);
    String id = first.jobs.submit(OWNER, first.kind, sent, null).id();
    Job job = first.ended(id);
    assertThat(job.result()).containsEntry("status", "optimal").doesNotContainKey("x");
    assertThat(job.result()).containsEntry("primalResidual", null);
    assertThat(job.progress()).containsEntry("fraction", 1.0);
    first.close();

    Instance second = start("resolvent.workers=0");
    assertThat(second.get(id)).isEqualTo(job);
    assertThat((double[]) second.result(id).get("x")).hasSize(600_000).startsWith(3);
    assertThat(second.download(id, "upload")).isEqualTo(upload);
    assertThat(second.jobs.history(OWNER, id))
        .extracting(sample -> sample.get("iteration"))
        .containsExactly(0L, 1L, 2L, 3L);

    String warm = second.submit("{'to':5,'size':600000,'solver':{'warmStartFrom':'" + id + "'}}");
    second.jobs.delete(OWNER, id);
    assertRefused(NOT_FOUND, () -> second.get(id));
    second.close();
    Instance third = start();
    assertThat(third.ended(warm).result()).containsEntry("iterations", 2L);
    third.jobs.delete(OWNER, warm);
    assertThat(third.stored()).isZero();
  }

  @Test
  void jobsBelongToTheirOwnerAndAreListedNewestFirst() {
    Instance service = start("resolvent.workers=0");
    Jobs jobs = service.jobs;
    List<String> ids = Stream.generate(() -> service.submit("{}")).limit(3).toList();
    String other = service.submit("other", "{}");
    assertRefused(NOT_FOUND, () -> jobs.get(OWNER, other));
    assertRefused(NOT_FOUND, () -> jobs.cancel(OWNER, other));
    assertRefused(NOT_FOUND, () -> jobs.delete(OWNER, other));
    assertRefused(NOT_FOUND, () -> jobs.history(OWNER, other));
    assertRefused(NOT_FOUND, () -> jobs.get(OWNER, "\0"));
    assertRefused(CONFLICT, () -> jobs.result(OWNER, ids.get(0)));
    assertThatThrownBy(() -> service.submit("{'solver':{'warmStartFrom':'" + other + "'}}"))
        .hasMessageContaining("one of your jobs");

    Jobs.Page page = jobs.list(OWNER, null, "counting", 2, null);
    assertThat(page.jobs()).extracting(Job::id).containsExactly(ids.get(2), ids.get(1));
    Jobs.Page last = jobs.list(OWNER, null, null, 1, page.nextCursor());
    assertThat(last.jobs()).extracting(Job::id).containsExactly(ids.get(0));
    assertThat(last.nextCursor()).isNull();
    assertThatThrownBy(() -> jobs.list(OWNER, null, null, 1, "x")).hasMessageContaining("cursor");

    assertThat(jobs.cancel(OWNER, ids.get(1)).join().result()).isNull();
    assertThat(jobs.list(OWNER, JobState.CANCELLED, null, 9, null).jobs())
        .extracting(Job::id)
        .containsExactly(ids.get(1));
  }

  @Test
  void aKeyHoldsUnderConcurrentRetriesAndAFullQueueRefuses() {
    Instance service =
        start(
            "resolvent.workers=0",
            "resolvent.limits.queue=2",
            "resolvent.limits.queue-per-owner=1");
    Jobs jobs = service.jobs;
    List<CompletableFuture<String>> retries =
        Stream.generate(
                () ->
                    CompletableFuture.supplyAsync(
                        () -> jobs.submit(OWNER, service.kind, request("{}"), "key").id(),
                        work -> new Thread(work).start()))
            .limit(8)
            .toList();
    assertThat(retries.stream().map(CompletableFuture::join).distinct()).hasSize(1);
    assertRefused(CONFLICT, () -> jobs.submit(OWNER, service.kind, request("{'to':1}"), "key"));
    assertRefused(QUEUE_FULL, () -> service.submit("{}"));
    assertThat(jobs.submit("other", service.kind, request("{}"), "key").id())
        .isNotEqualTo(retries.get(0).join());
    assertRefused(QUEUE_FULL, () -> service.submit("third", "{}"));
    assertThat(service.stored()).isEqualTo(2 * 3);
  }

  @Test
  void deadWorkersLeaveNothingStuck() {
    Instance before = start("resolvent.workers=0");
    Attempts attempts = before.bean(Attempts.class);
    String resumed = before.submit("{'to':1000000}");
    attempts.checkpoint(before.beginAndDie(resumed), checkpoint(999_998, 1), false);
    String misfit = before.submit("{'to':2}");
    attempts.checkpoint(before.beginAndDie(misfit), checkpoint(999_998, 7), false);
    String cancelled = before.submit("{'label':'cancelled'}");
    before.beginAndDie(cancelled);
    before.bean(JobStore.class).cancel(cancelled);
    String deleted = before.submit("{'label':'deleted'}");
    before.beginAndDie(deleted);
    before.jobs.delete(OWNER, deleted);
    before.jobs.delete(OWNER, before.submit("{'label':'deleted'}"));
    String killer = before.submit("{'label':'killer'}");
    attempts.recover(before.beginAndDie(killer), "killed");
    attempts.recover(before.beginAndDie(killer), "killed");
    before.beginAndDie(killer);
    before.close();

    Instance after = start(takeOver());
    assertThat(count(after.ended(resumed))).isEqualTo(1_000_000);
    assertThat(count(after.ended(misfit))).isEqualTo(2);
    assertThat(after.ended(cancelled).state()).isEqualTo(JobState.CANCELLED);
    assertThat(after.ended(killer).error()).contains("3 tries", "process died");
    eventually(() -> after.number("select count(*) from scheduled_tasks") == 0);
    assertThat(after.kind.started).containsOnly("");
    assertThat(after.kind.steps).hasValue(2 + 2);
    assertThat(after.number("select count(*) from chunks")).isEqualTo(4 + 2);
  }

  /** The heartbeat under which a new instance takes over promptly. */
  abstract String takeOver();

  @Test
  void aStalledWorkerCannotWriteAfterATakeover() {
    Instance service = start("resolvent.workers=0");
    Attempts attempts = service.bean(Attempts.class);
    String id = service.submit("{}");
    Ticket stalled = service.beginAndDie(id);
    assertThat(attempts.recover(stalled, "stalled")).isTrue();
    assertThat(attempts.begin(stalled)).isFalse();
    Ticket successor = service.beginAndDie(id);
    assertThat(attempts.recover(stalled, "stalled")).isFalse();
    attempts.discard(stalled);
    assertThat(service.number("select count(*) from scheduled_tasks")).isOne();

    assertThatThrownBy(() -> finish(attempts, stalled, 1)).isInstanceOf(Attempts.Lost.class);
    finish(attempts, successor, 2);
    assertThatThrownBy(() -> finish(attempts, stalled, 1)).isInstanceOf(Attempts.Lost.class);
    assertThatThrownBy(() -> attempts.fail(stalled, "late")).isInstanceOf(Attempts.Lost.class);
    assertThatThrownBy(() -> attempts.checkpoint(stalled, checkpoint(1, 600_000), false))
        .isInstanceOf(Attempts.Lost.class);
    assertThat(count(service.get(id))).isEqualTo(2);
    assertThat(service.number("select count(*) from chunks")).isEqualTo(2);
  }

  @Test
  void aShutdownHandsOverWithNoStepRepeatedAndNoTryUsed() {
    Instance first = start();
    String id = first.running(first.submit("{}"));
    CompletableFuture<Job> waiting = first.jobs.await(OWNER, id, Duration.ofMinutes(5));
    first.close();
    assertThat(waiting).isCompleted();

    Instance second = start();
    eventually(() -> second.kind.steps.get() > 0);
    Job job = second.jobs.cancel(OWNER, id).join();
    assertThat(job.state()).isEqualTo(JobState.CANCELLED);
    assertThat(count(job)).isEqualTo(first.kind.steps.get() + second.kind.steps.get());
    assertThat(second.row(id).deaths()).isZero();
    assertThat(second.jobs.history(OWNER, id).get(0)).containsEntry("iteration", 0L);
  }

  @Test
  void aSlotGoesToTheOwnerWithFewestAndThenToAShortJob() {
    Instance service = start("resolvent.workers=0", "resolvent.memory=800MB");
    String large = "{'megabytes':200}";
    for (String owner : List.of("many", "many", "few")) {
      Ticket running = service.beginAndDie(service.submit(owner, large));
      service.bean(Attempts.class).report(running, new Attempts.Report(null, List.of(), 9, true));
    }
    String oldest = service.submit("many", large);
    service.change("update jobs set run_seconds = 9 where id = ?", service.submit("few", large));
    String fresh = service.submit("few", large);
    DueOrder order = service.bean(DueOrder.class);
    assertThat(order.nextForSlot().map(JobRow::id)).contains(fresh);
    assertThat(order.nextForSlot("many").map(JobRow::id)).contains(oldest);
  }

  @Test
  void finishedJobsAndAbandonedUploadsExpire() {
    Instance service = start("resolvent.workers=0", "resolvent.retention=1d");
    String queued = service.submit("{}");
    String ended = service.jobs.cancel(OWNER, service.submit("{}")).join().id();
    service.change("insert into chunks values (?, 'submission', 0, ?)", Ids.next(), new byte[1]);
    Expiry expiry = service.bean(Expiry.class);
    expiry.sweep(Instant.now().plus(Duration.ofHours(23)));
    expiry.sweepAbandoned(Instant.now());
    assertThat(service.stored()).isEqualTo(3 + 2 + 1);
    expiry.sweep(Instant.now().plus(Duration.ofHours(25)));
    expiry.sweepAbandoned(Instant.now().plus(Duration.ofHours(2)));
    assertRefused(NOT_FOUND, () -> service.get(ended));
    assertThat(service.get(queued).state()).isEqualTo(JobState.QUEUED);
    assertThat(service.stored()).isEqualTo(3);
  }

  @Test
  void anOwnerStoresNoMoreThanTheQuota() {
    Instance service = start("resolvent.workers=0", "resolvent.limits.storage-per-owner=1MB");
    String large = "{'label':'" + "x".repeat(400_000) + "'}";
    String first = service.submit(large);
    service.submit(large);
    assertRefused(QUEUE_FULL, () -> service.submit(large));
    service.submit("other", large);
    service.jobs.delete(OWNER, first);
    service.submit(large);
    assertThatThrownBy(() -> service.submit(large.replace("x", "xxx")))
        .hasFieldOrPropertyWithValue("reason", InvalidInputException.Reason.TOO_LARGE);
    assertThat(service.number("select count(distinct job_id) from chunks")).isEqualTo(3);
  }

  @Test
  void aJobThatNoInstanceCanTakeSaysSoAndFails() {
    Instance before = start("resolvent.workers=0", "resolvent.memory=800MB");
    String id = before.submit("{'megabytes':600}");
    eventually(() -> before.get(id).waiting() != null);
    assertThat(before.get(id).waiting()).contains("No instance with workers");
    before.close();

    Instance after = start("resolvent.memory=400MB", "resolvent.heartbeat=50ms");
    Fleet fleet = after.bean(Fleet.class);
    JobRow queued =
        JobRow.of(Job.accepted("counting", null, false), Origin.current(OWNER), 600 << 20);
    eventually(() -> String.valueOf(fleet.obstacle(queued)).matches(".*600 MB.*350 MB.*"));
    assertThat(after.ended(id).error()).contains("600 MB", "350 MB", "rerun");
    assertThat(after.number("select count(*) from scheduled_tasks")).isZero();
  }

  /**
   * We write db-scheduler's table ourselves and replace its query. If an upgrade of it fails here,
   * Tickets and DueOrder no longer agree with it.
   */
  @Test
  void theSchedulerReadsAndWritesTicketsAsWeAssume() {
    Instance service = start("resolvent.workers=0", "resolvent.memory=800MB");
    String first = service.submit("{'megabytes':200}");
    String second = service.submit("{'megabytes':200}");
    Instant now = Instant.now();
    JdbcTaskRepository library = service.schedulersOwnView();
    service.change("update jobs set memory_bytes = 0 where id = ?", second);

    // With no slot, our query offers the quick job alone; the library's own would offer both.
    List<Execution> due = library.getDue(now, 10);
    assertThat(due).extracting(Execution::getId).containsExactly(second);
    Execution picked = library.pick(due.get(0), now).orElseThrow();
    assertThat(picked.version).isEqualTo(Tickets.pickedAtOnce(second).version());
    assertThat(library.pick(due.get(0), now)).isEmpty();
    Ticket ticket = new Ticket(second, picked.version);
    assertThat(service.bean(Database.class).read(Tickets::picked)).containsExactly(ticket);

    // Its heartbeats keep the version, and ours count with it.
    Instant past = now.minusSeconds(60);
    assertThat(library.updateHeartbeat(picked, past)).isTrue();
    assertThat(library.getDeadExecutions(past.plusSeconds(30)))
        .extracting(dead -> new Ticket(dead.getId(), dead.version))
        .containsExactly(ticket);
    Attempts attempts = service.bean(Attempts.class);
    attempts.heartbeat(List.of(ticket));
    assertThat(library.getDeadExecutions(past.plusSeconds(30))).isEmpty();

    attempts.decline(ticket);
    assertThat(library.updateHeartbeat(picked, now)).isFalse();
    assertThat(library.getDue(now, 10)).extracting(again -> again.version).containsExactly(3L);
    assertThat(service.get(first).state()).isEqualTo(JobState.QUEUED);
  }

  private static Checkpoint checkpoint(long count, int size) {
    double[] x = new double[size];
    x[0] = count;
    return new Checkpoint("counter", count, 1, new double[][] {x});
  }

  private static void finish(Attempts attempts, Ticket ticket, double count) {
    double[] x = {count};
    Outcome outcome = new Outcome(Map.of("x", x), x, Layouts.NO_DUALS);
    attempts.end(
        ticket, JobState.SUCCEEDED, new Attempts.Report(null, List.of(), 0, false), outcome);
  }
}
