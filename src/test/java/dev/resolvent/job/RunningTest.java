package dev.resolvent.job;

import static dev.resolvent.job.Instance.OWNER;
import static dev.resolvent.job.Instance.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.resolvent.input.InvalidInputException;
import dev.resolvent.job.run.Capacity;
import dev.resolvent.job.store.Job;
import dev.resolvent.job.store.JobException;
import dev.resolvent.job.store.JobState;
import io.micrometer.core.instrument.MeterRegistry;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** How runs end, and who runs when. */
class RunningTest extends DatabaseFixture {
  @TempDir Path folder;

  @Override
  List<String> database() {
    return List.of("resolvent.data-dir=" + folder, "resolvent.memory=764MB");
  }

  @Test
  void stopsActInEveryPhase() {
    Instance service = start();
    Job late = service.ended(service.submit("{'solver':{'timeLimitSeconds':0.05}}"));
    assertThat(late.state()).isEqualTo(JobState.SUCCEEDED);
    assertThat(late.result()).containsEntry("status", "time-limit").containsKey("x");

    String setUp = "{'fault':'endless set-up','label':'slow','solver':{'timeLimitSeconds':%s}}";
    String id = service.submit(setUp.formatted(60));
    eventually(() -> service.kind.started.contains("slow"));
    assertThat(service.jobs.cancel(OWNER, id).join().result())
        .containsEntry("status", "cancelled")
        .doesNotContainKey("x");
    assertRefused(JobException.Reason.CONFLICT, () -> service.download(id, "count"));
    assertThat(service.ended(service.submit(setUp.formatted(0.05))).result())
        .containsEntry("status", "time-limit");

    String deleted = service.running(service.submit("{}"));
    CompletableFuture<Job> waiting = service.jobs.await(OWNER, deleted, Duration.ofMinutes(1));
    assertThat(service.jobs.await(OWNER, deleted, Duration.ofMillis(1)).join().state())
        .isEqualTo(JobState.RUNNING);
    service.jobs.delete(OWNER, deleted);
    assertThatThrownBy(waiting::join).hasMessageContaining("no job with this id");
    eventually(() -> service.bean(Capacity.class).vacancy().slottedBytes() > 0);
    eventually(() -> service.number("select count(*) from scheduled_tasks") == 0);
  }

  @Test
  void aCostlyCheckIsLeftToAJobThatCanBeCancelled() {
    Instance service = start();
    String id = service.submit("{'endlessCheck':true}");
    eventually(() -> service.kind.prepared.get() == 2);
    assertThat(service.jobs.cancel(OWNER, id).join().state()).isEqualTo(JobState.CANCELLED);
  }

  @Test
  void onlyLargeJobsWaitForAWarmUpInTheBackground() {
    Instance service = start("resolvent.warm-up=true", "resolvent.warm-up-in-background=true");
    String large = service.submit("{'megabytes':20,'to':1}");
    assertThat(count(service.ended(service.submit("{'to':2}")))).isEqualTo(2);
    assertThat(service.get(large).startedAt()).isNull();
    service.kind.compiled.complete(null);
    assertThat(count(service.ended(large))).isOne();
  }

  @Test
  void aTinyJobIsOnDiskWhenItIsAcceptedAndOftenHasEnded() {
    Instance service = start();
    eventually(() -> service.row(service.submit("{'to':0}")).state() == JobState.SUCCEEDED);
    List<String> ids = Stream.generate(() -> service.submit("{'to':1}")).limit(10).toList();
    assertThat(ids).allSatisfy(id -> assertThat(count(service.ended(id))).isOne());
    assertThat(service.kind.steps).hasValue(10);
    assertThat(service.jobs.history(OWNER, ids.get(9))).hasSize(2);
    eventually(() -> service.bean(Capacity.class).heldBytes() == 0);
    eventually(() -> service.number("select count(*) from scheduled_tasks") == 0);
  }

  @Test
  void aRerunStartsColdIfItsWarmStartWouldNotFit() {
    Instance service = start();
    String old = service.ended(service.submit("{'megabytes':700,'to':2}")).id();
    Job again = service.ended(service.jobs.rerun(OWNER, old, Instance.request("{}"), null).id());
    assertThat(again.result()).containsEntry("iterations", 2L);
  }

  @Test
  void failuresGiveTheirReasonAndAreCounted() {
    Instance service = start("logging.level.root=off");
    assertThat(service.ended(service.submit("{'fault':'bug'}")).error())
        .contains("IllegalStateException")
        .doesNotContain("secret");
    assertThat(service.ended(service.submit("{'fault':'memory','label':'greedy'}")).error())
        .contains("3 tries", "out of memory");
    assertThat(service.kind.started).containsExactly("", "greedy", "greedy", "greedy");
    MeterRegistry meters = service.bean(MeterRegistry.class);
    eventually(
        () -> meters.get("resolvent.jobs.finished").tag("state", "failed").counter().count() == 2);
  }

  @Test
  void aSmallJobPassesLongOnesAndAPausedJobKeepsItsBestPoint() {
    Instance service = start();
    String holder = service.running(service.submit("{'megabytes':200}"));
    String paused = service.submit("{}");
    eventually(() -> service.row(paused).outcomePart() != null);
    assertThat(service.get(paused).state()).isEqualTo(JobState.QUEUED);
    assertThat(service.get(paused).result()).isNull();

    assertThat(count(service.ended(service.submit("{'to':2}")))).isEqualTo(2);
    assertThat(service.get(holder).state()).isEqualTo(JobState.RUNNING);
    assertThat(count(service.jobs.cancel(OWNER, paused).join())).isPositive();
  }

  @Test
  void aLongJobGivesWayToOneThatMayBeShort() {
    Instance first = start();
    String old = first.running(first.submit("{'label':'old'}"));
    first.close();
    Instance editor = start("resolvent.workers=0");
    editor.change("update jobs set run_seconds = 100");
    editor.close();

    Instance service = start();
    service.running(old);
    assertThat(count(service.ended(service.submit("{'megabytes':200,'to':1}")))).isOne();
    eventually(() -> service.kind.started.size() == 3);
    assertThat(service.kind.started).containsExactly("old", "", "old");
  }

  @Test
  void ownersTakeTurns() {
    Instance before = start("resolvent.workers=0");
    List<String> ids =
        Stream.of("a", "a", "a", "b", "b")
            .map(o -> before.submit(o, "{'to':3,'megabytes':200,'label':'" + o + "'}"))
            .toList();
    before.close();
    Instance service = start();
    ids.forEach(service::ended);
    assertThat(service.kind.started).containsExactly("a", "b", "a", "b", "a");
  }

  @Test
  void aJobWaitsUntilItFitsAndOneThatNeverCanIsRefusedUnprepared() {
    Instance service = start("resolvent.workers=2");
    assertThatThrownBy(() -> service.submit("{'megabytes':701}"))
        .hasFieldOrPropertyWithValue("reason", InvalidInputException.Reason.TOO_LARGE)
        .hasMessageContaining("701 MB");
    assertThat(service.kind.prepared).hasValue(0);

    String holder = service.running(service.submit("{'megabytes':700}"));
    String waiting = service.submit("{'megabytes':400,'to':1}");
    assertThat(service.kind.prepared).hasValue(1);
    assertThat(count(service.ended(service.submit("{'megabytes':64,'to':1}")))).isOne();
    assertThat(service.get(waiting).startedAt()).isNull();
    service.jobs.cancel(OWNER, holder).join();
    assertThat(count(service.ended(waiting))).isOne();
    eventually(() -> service.bean(Capacity.class).heldBytes() == 0);
  }
}
