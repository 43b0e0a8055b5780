package dev.resolvent.job;

import static dev.resolvent.job.Instance.OWNER;
import static dev.resolvent.job.Instance.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.resolvent.job.store.Attempts;
import dev.resolvent.job.store.DataFolder;
import dev.resolvent.job.store.Database;
import dev.resolvent.job.store.JobException;
import dev.resolvent.job.store.JobState;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntFunction;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.health.contributor.Status;

class SqliteStorageTest extends StorageSuite {
  @TempDir Path folder;

  @Override
  List<String> database() {
    return List.of("resolvent.data-dir=" + folder);
  }

  @Override
  String takeOver() {
    return "resolvent.heartbeat=1h";
  }

  @Test
  void aSecondProcessOnTheFolderIsRefused() {
    start();
    assertThatThrownBy(() -> new DataFolder(folder, DataFolder.Disk.of(folder)))
        .hasMessageContaining(folder + " is in use by another Resolvent process");
  }

  @Test
  void theSpaceOfDeletedJobsIsReused() {
    Instance service = start();
    long[] pages = new long[3];
    for (int i = 0; i < pages.length; i++) {
      service.jobs.delete(OWNER, service.ended(service.submit("{'to':0,'size':100000}")).id());
      pages[i] = service.number("pragma page_count");
    }
    assertThat(pages).containsOnly(pages[0]);
  }

  @Test
  void onAFullDiskDeletingWorksAndNoResultIsLost() {
    long size = 24 << 20;
    AtomicLong leastFree = new AtomicLong(size);
    LongSupplier free =
        () -> {
          long left = size - Stream.of(folder.toFile().listFiles()).mapToLong(File::length).sum();
          leastFree.accumulateAndGet(left, Math::min);
          return left;
        };
    Instance service =
        start(List.of(new DataFolder.Disk(() -> size, free)), "logging.level.root=off");
    Database database = service.bean(Database.class);
    List<String> ids = new ArrayList<>();
    while (database.isUp()) {
      String id = service.submit("{'to':30,'size':150000}");
      ids.add(id);
      eventually(() -> !database.isUp() || service.get(id).state().hasEnded());
    }
    String large = "{'to':0,'label':'" + "x".repeat(8_000_000) + "'}";
    assertRefused(JobException.Reason.UNAVAILABLE, () -> service.submit(large));

    String last = ids.remove(ids.size() - 1);
    assertThat(ids).hasSizeGreaterThan(2).allSatisfy(id -> service.jobs.delete(OWNER, id));
    assertThat(service.ended(last).state()).isEqualTo(JobState.SUCCEEDED);
    eventually(() -> database.health().getStatus().equals(Status.UP));
    assertThat(service.kind.steps).hasValue(30 * (ids.size() + 1));
    assertThat(service.number("select count(*) from jobs")).isOne();
    assertThat(leastFree).as("the reserve").hasValueGreaterThan(1 << 20);
  }

  @Test
  void aRefusedWriteTakesNoOtherOfItsCommitWithIt() {
    Instance service = start("resolvent.workers=0");
    Database database = service.bean(Database.class);
    IntFunction<CompletableFuture<Void>> write =
        n ->
            CompletableFuture.runAsync(
                () ->
                    database.change(
                        sql -> {
                          sql.sql("insert into instances values (?, ?, 0)").params(n, n).update();
                          LockSupport.parkNanos(5_000_000);
                          if (n % 2 == 1) {
                            throw new Attempts.Lost();
                          }
                        }),
                work -> new Thread(work).start());
    List<CompletableFuture<Void>> writes = IntStream.range(0, 12).mapToObj(write).toList();
    for (int n = 0; n < writes.size(); n++) {
      assertThat(writes.get(n).handle((done, e) -> e == null).join()).isEqualTo(n % 2 == 0);
    }
    assertThat(service.number("select sum(largest_job) from instances")).isEqualTo(30);
  }

  @Test
  void aTimeOrASizeWithNoUnitStopsTheStart() {
    assertThatThrownBy(() -> start("logging.level.root=off", "resolvent.retention=30"))
        .hasRootCauseMessage(
            "resolvent.retention is 30, with no unit. Write 30d, 30h, 30m or 30s.");
    assertThatThrownBy(() -> start("logging.level.root=off", "resolvent.limits.body-size=${a:64}"))
        .rootCause()
        .hasMessageContaining("64MB");
  }
}
